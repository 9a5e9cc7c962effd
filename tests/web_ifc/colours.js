// Prints the colours that web-ifc gives each product of an IFC file, by GlobalId.
const fs = require("fs");
const { IfcAPI } = require("web-ifc");

(async () => {
  const api = new IfcAPI();
  await api.Init();
  const model = api.OpenModel(new Uint8Array(fs.readFileSync(process.argv[2])));
  const colours = {};
  api.StreamAllMeshes(model, (mesh) => {
    const found = [];
    for (let i = 0; i < mesh.geometries.size(); i++) {
      const { x, y, z } = mesh.geometries.get(i).color;
      found.push([x, y, z]);
    }
    colours[api.GetLine(model, mesh.expressID).GlobalId.value] = found;
  });
  fs.writeFileSync(process.argv[3], JSON.stringify(colours));
})();
