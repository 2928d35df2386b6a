# One ply of composite_box.prm, in MPa.
set Model = orthotropic
set E1    = 140000
set E2    = 10000
set E3    = 10000
set G12   = 5000
set G13   = 5000
set G23   = 3500
set Nu12  = 0.3
set Nu13  = 0.3
set Nu23  = 0.4
set Tensile strengths     = 1500, 50, 50
set Compressive strengths = 1200, 200, 200
set Shear strengths       = 70, 50, 70
