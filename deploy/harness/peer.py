"""Times FEniCSx with PETSc on one case of the speed table. It prints its fastest solver, the seconds and u's L2 norm.

Usage: mpirun -n 2 python3 peer.py CASE [MESH]
The time is the best of three of assembly, set-up and solve; meshing and form compilation are left out.
"""

import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import dolfinx.fem.petsc
import gmsh
import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from petsc4py import PETSc

WORLD = MPI.COMM_WORLD
ITERATING = {"ksp_type": "gmres", "ksp_pc_side": "right", "ksp_rtol": "1e-8"}
SOLVERS: dict[str, dict[str, str]] = {
    "boomeramg": ITERATING | {"pc_type": "hypre"},
    "gamg": ITERATING | {"pc_type": "gamg"},
    "mumps": {"ksp_type": "preonly", "pc_type": "lu", "pc_factor_mat_solver_type": "mumps"},
}
# Quicker than PETSc's defaults for BoomerAMG.
COARSENING = {"coarsen_type": "HMIS", "interp_type": "ext+i", "P_max": "4", "no_CF": "true"}
STRONG_BY_DIMENSION = {2: "0.25", 3: "0.5"}
# Any other solver is slower, or does not converge.
CANDIDATES: dict[str, list[str]] = {
    "indefinite": ["mumps"],
    "cube": ["boomeramg", "gamg"],
    "hollow": ["boomeramg", "gamg"],
    "grains": ["boomeramg", "gamg"],
}
GMSH_CELLS = {2: (2, "triangle"), 3: (4, "tetrahedron")}
RATES: dict[str, tuple[float, float]] = {"coupled": (10, 1), "indefinite": (1, 100)}


def read_gmsh(path: str, dimension: int) -> mesh.Mesh:
    code, shape = GMSH_CELLS[dimension]
    points, cells = np.empty((0, dimension)), np.empty((0, dimension + 1), dtype=np.int64)
    if WORLD.rank == 0:
        gmsh.initialize()
        gmsh.option.setNumber("General.Terminal", 0)
        gmsh.open(path)
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        points = coordinates.reshape(-1, 3)[np.argsort(tags), :dimension]
        cells = np.searchsorted(np.sort(tags), gmsh.model.mesh.getElementsByType(code)[1]).reshape(-1, dimension + 1)
    return mesh.create_mesh(WORLD, cells, points, ufl.Mesh(ufl.VectorElement("Lagrange", shape, 1)))


def make_mesh(case: str) -> mesh.Mesh:
    if case in ("unstructured", "hollow"):
        return read_gmsh(sys.argv[2], 3 if case == "hollow" else 2)
    if case in ("cube", "grains", "sharp"):
        cells = 100 if case == "cube" else 64
        return mesh.create_unit_cube(WORLD, cells, cells, cells)
    cells = 512 if case == "indefinite" else 1024
    return mesh.create_rectangle(WORLD, [np.array([-1.0, -1.0]), np.array([1.0, 1.0])], [cells, cells])


def grainy_form(case: str, space: fem.FunctionSpace) -> ufl.Form:
    x, y, z = ufl.SpatialCoordinate(space.mesh)
    pattern = ufl.sin(23 * x + 1) * ufl.sin(19 * y + 2 * x) * ufl.sin(17 * z + 3 * y)
    diffusion = ufl.exp(7 * pattern) if case == "grains" else ufl.conditional(pattern > 0.2, 1e6, 1)
    u, test = ufl.TrialFunction(space), ufl.TestFunction(space)
    return (diffusion * ufl.dot(ufl.grad(u), ufl.grad(test)) - test) * ufl.dx(degree=2)


def weak_form(case: str, space: fem.FunctionSpace) -> ufl.Form:
    if case in ("grains", "sharp"):
        return grainy_form(case, space)
    x, y = (ufl.SpatialCoordinate(space.mesh)[axis] for axis in (0, 1))
    diffusion = 1 + 0.25 * x + 0.5 * x * y
    if case not in RATES:
        u, test = ufl.TrialFunction(space), ufl.TestFunction(space)
        return (diffusion * ufl.dot(ufl.grad(u), ufl.grad(test)) + (u - 1 - x - y) * test) * ufl.dx
    alpha, beta = RATES[case]
    (u, v), (p, q) = ufl.TrialFunctions(space), ufl.TestFunctions(space)
    spread = diffusion * ufl.dot(ufl.grad(u), ufl.grad(p)) + ufl.dot(ufl.grad(v), ufl.grad(q))
    return (spread + (alpha * u + beta * v - 1 - x - y) * p + (beta * u + alpha * v - 1 + x + y) * q) * ufl.dx


def timed_solve(left: object, right: object, wall: object, solution: fem.Function) -> float:
    WORLD.barrier()
    start = time.perf_counter()
    matrix = fem.petsc.assemble_matrix(left, [wall])
    matrix.assemble()
    load = fem.petsc.assemble_vector(right)
    load.ghostUpdate(PETSc.InsertMode.ADD, PETSc.ScatterMode.REVERSE)
    fem.petsc.set_bc(load, [wall])
    krylov = PETSc.KSP().create(WORLD)
    krylov.setOperators(matrix)
    krylov.setFromOptions()
    krylov.solve(load, solution.vector)
    seconds = WORLD.allreduce(time.perf_counter() - start, MPI.MAX)
    if krylov.getConvergedReason() <= 0:
        sys.exit("the peer did not converge")
    krylov.destroy()
    matrix.destroy()
    return seconds


def main(case: str) -> None:
    domain = make_mesh(case)
    facet = domain.topology.dim - 1
    linear = ("Lagrange", 1)
    space = fem.VectorFunctionSpace(domain, linear, dim=2) if case in RATES else fem.FunctionSpace(domain, linear)
    domain.topology.create_connectivity(facet, facet + 1)
    outer = fem.locate_dofs_topological(space, facet, mesh.exterior_facet_indices(domain.topology))
    wall = fem.dirichletbc(fem.Function(space), outer)
    left, right = (fem.form(side) for side in ufl.system(weak_form(case, space)))
    for key, value in (COARSENING | {"strong_threshold": STRONG_BY_DIMENSION[facet + 1]}).items():
        PETSc.Options()["pc_hypre_boomeramg_" + key] = value
    solution = fem.Function(space)
    times = []
    for candidate in CANDIDATES.get(case, ["boomeramg"]):
        for key, value in SOLVERS[candidate].items():
            PETSc.Options()[key] = value
        times += [(timed_solve(left, right, wall, solution), candidate) for _ in range(3)]
    seconds, solver = min(times)
    solution.x.scatter_forward()
    u = solution[0] if case in RATES else solution
    norm = WORLD.allreduce(fem.assemble_scalar(fem.form(u * u * ufl.dx))) ** 0.5
    if WORLD.rank == 0:
        print(solver, seconds, norm)


if __name__ == "__main__":
    main(sys.argv[1])
