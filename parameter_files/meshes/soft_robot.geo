// The source of soft_robot.msh, for Gmsh: a disc with three chambers around a spine.
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 12};
Disk(2) = {0, 0, 0, 2};
For k In {0:2}
  Disk(3 + k) = {6.5 * Sin(2 * Pi * k / 3), 6.5 * Cos(2 * Pi * k / 3), 0, 3.2};
EndFor
BooleanDifference(6) = { Surface{1}; Delete; }{ Surface{3:5}; Delete; };
BooleanFragments{ Surface{2, 6}; Delete; }{}
Physical Surface("spine", 2) = {2};
Physical Surface("body", 1) = {3};

Mesh.MeshSizeMax = 4;
Mesh.MinimumCirclePoints = 10;
Mesh.RecombineAll = 1;
Mesh.RecombinationAlgorithm = 0;
Mesh.SubdivisionAlgorithm = 1;
Mesh.ElementOrder = 2;
Mesh.SecondOrderIncomplete = 1;
