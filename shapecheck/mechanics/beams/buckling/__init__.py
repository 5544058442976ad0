"""Linear buckling of a prismatic, thin-walled beam with warping, by finite elements.

The shear center moves by u along x and by v along y, and the section twists by φ, so that a point at a height a above
the shear center moves sideways by u + a·φ. The section keeps its shape. The beam is stable under λ times its loads
while, for every movement that its restraints allow,

    ∫ (E·Iy·u″² + 2·E·Ixy·u″·v″ + E·Ix·v″² + E·Cw·φ″² + G·J·φ′²) dz
    + λ ∫ (2·Mx·u″·φ − 2·My·v″·φ + (Mx·βx + My·βy)·φ′²
           − P·(u′² + v′² + ro²·φ′² + 2·yc·u′·φ′ − 2·xc·v′·φ′) − w·a·φ²) dz > 0

where xc and yc are the centroid's distances from the shear center, and w is a downward load at a height a. The first
integral gives the stiffness matrix K, and the second the geometric matrix G.

`model` describes the beam, `mesh` cuts it into cubic elements, `matrices` makes K and G, and `solver` finds λ.
"""
