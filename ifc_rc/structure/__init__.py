"""From solids and centre lines to members, cages and supports."""
