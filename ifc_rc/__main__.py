from ifc_rc.cli import main

main()
