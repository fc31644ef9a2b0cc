// A finned aluminium block on a chip, in metres. Mesh it with: gmsh -2 heat-sink.geo
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 0.044, 0.006};
For i In {0:4}
  Rectangle(2 + i) = {0.01 * i, 0.004, 0, 0.004, 0.02};
EndFor
BooleanUnion(7) = { Surface{1}; Delete; }{ Surface{2:6}; Delete; };
Rectangle(8) = {0.006, -0.003, 0, 0.014, 0.003};
BooleanFragments{ Surface{7, 8}; Delete; }{}
Physical Surface("sink") = {7};
Physical Surface("chip") = {8};
Physical Curve("fins") = Curve In BoundingBox{-1, 0.0059, -1, 1, 1, 1};
Mesh.MeshSizeMax = 0.001;
