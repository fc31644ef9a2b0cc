from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Ball(_message.Message):
    __slots__ = ["radius", "rings"]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    RINGS_FIELD_NUMBER: _ClassVar[int]
    radius: float
    rings: int
    def __init__(self, radius: _Optional[float] = ..., rings: _Optional[int] = ...) -> None: ...

class Block(_message.Message):
    __slots__ = ["cells", "grading", "lower", "upper"]
    CELLS_FIELD_NUMBER: _ClassVar[int]
    GRADING_FIELD_NUMBER: _ClassVar[int]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    cells: _containers.RepeatedScalarFieldContainer[int]
    grading: _containers.RepeatedScalarFieldContainer[float]
    lower: _containers.RepeatedScalarFieldContainer[float]
    upper: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, lower: _Optional[_Iterable[float]] = ..., upper: _Optional[_Iterable[float]] = ..., cells: _Optional[_Iterable[int]] = ..., grading: _Optional[_Iterable[float]] = ...) -> None: ...

class Coefficient(_message.Message):
    __slots__ = ["expressions", "region"]
    EXPRESSIONS_FIELD_NUMBER: _ClassVar[int]
    REGION_FIELD_NUMBER: _ClassVar[int]
    expressions: _containers.RepeatedScalarFieldContainer[str]
    region: str
    def __init__(self, expressions: _Optional[_Iterable[str]] = ..., region: _Optional[str] = ...) -> None: ...

class Compartment(_message.Message):
    __slots__ = ["continued", "dimension", "members", "name", "species"]
    CONTINUED_FIELD_NUMBER: _ClassVar[int]
    DIMENSION_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SPECIES_FIELD_NUMBER: _ClassVar[int]
    continued: bool
    dimension: int
    members: _containers.RepeatedScalarFieldContainer[int]
    name: str
    species: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, name: _Optional[str] = ..., species: _Optional[_Iterable[int]] = ..., dimension: _Optional[int] = ..., members: _Optional[_Iterable[int]] = ..., continued: bool = ...) -> None: ...

class CrossDiffusion(_message.Message):
    __slots__ = ["coefficient", "species"]
    COEFFICIENT_FIELD_NUMBER: _ClassVar[int]
    SPECIES_FIELD_NUMBER: _ClassVar[int]
    coefficient: _containers.RepeatedCompositeFieldContainer[Coefficient]
    species: str
    def __init__(self, species: _Optional[str] = ..., coefficient: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ...) -> None: ...

class Data(_message.Message):
    __slots__ = ["content", "decimal", "field", "file", "lower", "name", "upper", "x", "y"]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    DECIMAL_FIELD_NUMBER: _ClassVar[int]
    FIELD_FIELD_NUMBER: _ClassVar[int]
    FILE_FIELD_NUMBER: _ClassVar[int]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    content: bytes
    decimal: str
    field: str
    file: str
    lower: _containers.RepeatedScalarFieldContainer[float]
    name: str
    upper: _containers.RepeatedScalarFieldContainer[float]
    x: str
    y: str
    def __init__(self, name: _Optional[str] = ..., file: _Optional[str] = ..., content: _Optional[bytes] = ..., x: _Optional[str] = ..., y: _Optional[str] = ..., decimal: _Optional[str] = ..., lower: _Optional[_Iterable[float]] = ..., upper: _Optional[_Iterable[float]] = ..., field: _Optional[str] = ...) -> None: ...

class DataChunk(_message.Message):
    __slots__ = ["content", "name"]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    content: bytes
    name: str
    def __init__(self, name: _Optional[str] = ..., content: _Optional[bytes] = ...) -> None: ...

class Definition(_message.Message):
    __slots__ = ["expression", "name"]
    EXPRESSION_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    expression: str
    name: str
    def __init__(self, name: _Optional[str] = ..., expression: _Optional[str] = ...) -> None: ...

class Disc(_message.Message):
    __slots__ = ["radius", "rings"]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    RINGS_FIELD_NUMBER: _ClassVar[int]
    radius: float
    rings: int
    def __init__(self, radius: _Optional[float] = ..., rings: _Optional[int] = ...) -> None: ...

class Failure(_message.Message):
    __slots__ = ["key", "kind", "message", "position"]
    class Kind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    BAD_INPUT: Failure.Kind
    BUSY: Failure.Kind
    CANCELLED: Failure.Kind
    INTERNAL: Failure.Kind
    KEY_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    NOT_FOUND: Failure.Kind
    NO_CONVERGENCE: Failure.Kind
    OVER_LIMIT: Failure.Kind
    POSITION_FIELD_NUMBER: _ClassVar[int]
    TIMED_OUT: Failure.Kind
    UNAUTHENTICATED: Failure.Kind
    UNAVAILABLE: Failure.Kind
    key: str
    kind: Failure.Kind
    message: str
    position: Position
    def __init__(self, kind: _Optional[_Union[Failure.Kind, str]] = ..., key: _Optional[str] = ..., message: _Optional[str] = ..., position: _Optional[_Union[Position, _Mapping]] = ...) -> None: ...

class FetchJobRequest(_message.Message):
    __slots__ = ["fields", "id"]
    FIELDS_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    fields: bool
    id: str
    def __init__(self, id: _Optional[str] = ..., fields: bool = ...) -> None: ...

class FieldChunk(_message.Message):
    __slots__ = ["first_node", "species", "values"]
    FIRST_NODE_FIELD_NUMBER: _ClassVar[int]
    SPECIES_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    first_node: int
    species: int
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, species: _Optional[int] = ..., first_node: _Optional[int] = ..., values: _Optional[_Iterable[float]] = ...) -> None: ...

class Figure(_message.Message):
    __slots__ = ["name", "value"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    name: str
    value: float
    def __init__(self, name: _Optional[str] = ..., value: _Optional[float] = ...) -> None: ...

class File(_message.Message):
    __slots__ = ["content", "name"]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    content: bytes
    name: str
    def __init__(self, name: _Optional[str] = ..., content: _Optional[bytes] = ...) -> None: ...

class Frame(_message.Message):
    __slots__ = ["index", "integrals", "section", "species", "time"]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    INTEGRALS_FIELD_NUMBER: _ClassVar[int]
    SECTION_FIELD_NUMBER: _ClassVar[int]
    SPECIES_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    index: int
    integrals: _containers.RepeatedCompositeFieldContainer[Figure]
    section: Section
    species: _containers.RepeatedCompositeFieldContainer[Statistics]
    time: float
    def __init__(self, index: _Optional[int] = ..., time: _Optional[float] = ..., species: _Optional[_Iterable[_Union[Statistics, _Mapping]]] = ..., integrals: _Optional[_Iterable[_Union[Figure, _Mapping]]] = ..., section: _Optional[_Union[Section, _Mapping]] = ...) -> None: ...

class Gmsh(_message.Message):
    __slots__ = ["content", "name"]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    content: bytes
    name: str
    def __init__(self, name: _Optional[str] = ..., content: _Optional[bytes] = ...) -> None: ...

class GridChunk(_message.Message):
    __slots__ = ["axes", "cell_count", "cells", "compartment", "dimension", "height", "node_count", "order", "points", "regions", "subdomains"]
    AXES_FIELD_NUMBER: _ClassVar[int]
    CELLS_FIELD_NUMBER: _ClassVar[int]
    CELL_COUNT_FIELD_NUMBER: _ClassVar[int]
    COMPARTMENT_FIELD_NUMBER: _ClassVar[int]
    DIMENSION_FIELD_NUMBER: _ClassVar[int]
    HEIGHT_FIELD_NUMBER: _ClassVar[int]
    NODE_COUNT_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    REGIONS_FIELD_NUMBER: _ClassVar[int]
    SUBDOMAINS_FIELD_NUMBER: _ClassVar[int]
    axes: int
    cell_count: int
    cells: _containers.RepeatedScalarFieldContainer[int]
    compartment: Compartment
    dimension: int
    height: float
    node_count: int
    order: int
    points: _containers.RepeatedScalarFieldContainer[float]
    regions: _containers.RepeatedScalarFieldContainer[int]
    subdomains: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, dimension: _Optional[int] = ..., order: _Optional[int] = ..., height: _Optional[float] = ..., node_count: _Optional[int] = ..., cell_count: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., cells: _Optional[_Iterable[int]] = ..., regions: _Optional[_Iterable[int]] = ..., subdomains: _Optional[_Iterable[int]] = ..., axes: _Optional[int] = ..., compartment: _Optional[_Union[Compartment, _Mapping]] = ...) -> None: ...

class Group(_message.Message):
    __slots__ = ["continued", "dimension", "members", "name", "number"]
    CONTINUED_FIELD_NUMBER: _ClassVar[int]
    DIMENSION_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    continued: bool
    dimension: int
    members: _containers.RepeatedScalarFieldContainer[int]
    name: str
    number: int
    def __init__(self, name: _Optional[str] = ..., number: _Optional[int] = ..., dimension: _Optional[int] = ..., members: _Optional[_Iterable[int]] = ..., continued: bool = ...) -> None: ...

class InnerBoundary(_message.Message):
    __slots__ = ["name", "one", "other"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    ONE_FIELD_NUMBER: _ClassVar[int]
    OTHER_FIELD_NUMBER: _ClassVar[int]
    name: str
    one: str
    other: str
    def __init__(self, name: _Optional[str] = ..., one: _Optional[str] = ..., other: _Optional[str] = ...) -> None: ...

class Integral(_message.Message):
    __slots__ = ["expression", "name", "over"]
    EXPRESSION_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OVER_FIELD_NUMBER: _ClassVar[int]
    expression: str
    name: str
    over: str
    def __init__(self, name: _Optional[str] = ..., expression: _Optional[str] = ..., over: _Optional[str] = ...) -> None: ...

class Interval(_message.Message):
    __slots__ = ["cells", "grading", "points"]
    CELLS_FIELD_NUMBER: _ClassVar[int]
    GRADING_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    cells: _containers.RepeatedScalarFieldContainer[int]
    grading: _containers.RepeatedScalarFieldContainer[float]
    points: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, points: _Optional[_Iterable[float]] = ..., cells: _Optional[_Iterable[int]] = ..., grading: _Optional[_Iterable[float]] = ...) -> None: ...

class Job(_message.Message):
    __slots__ = ["failure", "id", "name", "progress", "state", "submitted"]
    class State(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    CANCELLED: Job.State
    DONE: Job.State
    FAILED: Job.State
    FAILURE_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    QUEUED: Job.State
    RUNNING: Job.State
    STATE_FIELD_NUMBER: _ClassVar[int]
    SUBMITTED_FIELD_NUMBER: _ClassVar[int]
    failure: Failure
    id: str
    name: str
    progress: Progress
    state: Job.State
    submitted: int
    def __init__(self, id: _Optional[str] = ..., name: _Optional[str] = ..., state: _Optional[_Union[Job.State, str]] = ..., submitted: _Optional[int] = ..., progress: _Optional[_Union[Progress, _Mapping]] = ..., failure: _Optional[_Union[Failure, _Mapping]] = ...) -> None: ...

class JobRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class Line(_message.Message):
    __slots__ = ["end", "points", "start"]
    END_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    end: Point
    points: int
    start: Point
    def __init__(self, start: _Optional[_Union[Point, _Mapping]] = ..., end: _Optional[_Union[Point, _Mapping]] = ..., points: _Optional[int] = ...) -> None: ...

class ListJobsRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class Mesh(_message.Message):
    __slots__ = ["arrays", "ball", "block", "disc", "gmsh", "interval", "keep", "order", "periodic", "refine", "symmetry"]
    class Symmetry(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    ARRAYS_FIELD_NUMBER: _ClassVar[int]
    BALL_FIELD_NUMBER: _ClassVar[int]
    BLOCK_FIELD_NUMBER: _ClassVar[int]
    CYLINDRICAL: Mesh.Symmetry
    DISC_FIELD_NUMBER: _ClassVar[int]
    GMSH_FIELD_NUMBER: _ClassVar[int]
    INTERVAL_FIELD_NUMBER: _ClassVar[int]
    KEEP_FIELD_NUMBER: _ClassVar[int]
    NONE: Mesh.Symmetry
    ORDER_FIELD_NUMBER: _ClassVar[int]
    PERIODIC_FIELD_NUMBER: _ClassVar[int]
    REFINE_FIELD_NUMBER: _ClassVar[int]
    SPHERICAL: Mesh.Symmetry
    SYMMETRY_FIELD_NUMBER: _ClassVar[int]
    arrays: MeshArrays
    ball: Ball
    block: Block
    disc: Disc
    gmsh: Gmsh
    interval: Interval
    keep: str
    order: int
    periodic: _containers.RepeatedScalarFieldContainer[str]
    refine: int
    symmetry: Mesh.Symmetry
    def __init__(self, block: _Optional[_Union[Block, _Mapping]] = ..., disc: _Optional[_Union[Disc, _Mapping]] = ..., gmsh: _Optional[_Union[Gmsh, _Mapping]] = ..., arrays: _Optional[_Union[MeshArrays, _Mapping]] = ..., interval: _Optional[_Union[Interval, _Mapping]] = ..., ball: _Optional[_Union[Ball, _Mapping]] = ..., refine: _Optional[int] = ..., order: _Optional[int] = ..., symmetry: _Optional[_Union[Mesh.Symmetry, str]] = ..., periodic: _Optional[_Iterable[str]] = ..., keep: _Optional[str] = ...) -> None: ...

class MeshArrays(_message.Message):
    __slots__ = ["axes", "boundaries", "cells", "dimension", "height", "points", "regions"]
    AXES_FIELD_NUMBER: _ClassVar[int]
    BOUNDARIES_FIELD_NUMBER: _ClassVar[int]
    CELLS_FIELD_NUMBER: _ClassVar[int]
    DIMENSION_FIELD_NUMBER: _ClassVar[int]
    HEIGHT_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    REGIONS_FIELD_NUMBER: _ClassVar[int]
    axes: int
    boundaries: _containers.RepeatedCompositeFieldContainer[Group]
    cells: _containers.RepeatedScalarFieldContainer[int]
    dimension: int
    height: float
    points: _containers.RepeatedScalarFieldContainer[float]
    regions: _containers.RepeatedCompositeFieldContainer[Group]
    def __init__(self, dimension: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., cells: _Optional[_Iterable[int]] = ..., regions: _Optional[_Iterable[_Union[Group, _Mapping]]] = ..., boundaries: _Optional[_Iterable[_Union[Group, _Mapping]]] = ..., height: _Optional[float] = ..., axes: _Optional[int] = ...) -> None: ...

class Outline(_message.Message):
    __slots__ = ["constants"]
    class Constant(_message.Message):
        __slots__ = ["name", "position", "value"]
        NAME_FIELD_NUMBER: _ClassVar[int]
        POSITION_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        name: str
        position: Position
        value: float
        def __init__(self, name: _Optional[str] = ..., value: _Optional[float] = ..., position: _Optional[_Union[Position, _Mapping]] = ...) -> None: ...
    CONSTANTS_FIELD_NUMBER: _ClassVar[int]
    constants: _containers.RepeatedCompositeFieldContainer[Outline.Constant]
    def __init__(self, constants: _Optional[_Iterable[_Union[Outline.Constant, _Mapping]]] = ...) -> None: ...

class Point(_message.Message):
    __slots__ = ["coordinates"]
    COORDINATES_FIELD_NUMBER: _ClassVar[int]
    coordinates: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, coordinates: _Optional[_Iterable[float]] = ...) -> None: ...

class PointSource(_message.Message):
    __slots__ = ["at", "rate"]
    AT_FIELD_NUMBER: _ClassVar[int]
    RATE_FIELD_NUMBER: _ClassVar[int]
    at: Point
    rate: str
    def __init__(self, at: _Optional[_Union[Point, _Mapping]] = ..., rate: _Optional[str] = ...) -> None: ...

class Position(_message.Message):
    __slots__ = ["column", "line"]
    COLUMN_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    column: int
    line: int
    def __init__(self, line: _Optional[int] = ..., column: _Optional[int] = ...) -> None: ...

class Problem(_message.Message):
    __slots__ = ["boundaries", "constants", "data", "definitions", "inner_boundaries", "integrals", "line", "mesh", "probes", "reactions", "regions", "solver", "species", "time"]
    BOUNDARIES_FIELD_NUMBER: _ClassVar[int]
    CONSTANTS_FIELD_NUMBER: _ClassVar[int]
    DATA_FIELD_NUMBER: _ClassVar[int]
    DEFINITIONS_FIELD_NUMBER: _ClassVar[int]
    INNER_BOUNDARIES_FIELD_NUMBER: _ClassVar[int]
    INTEGRALS_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    MESH_FIELD_NUMBER: _ClassVar[int]
    PROBES_FIELD_NUMBER: _ClassVar[int]
    REACTIONS_FIELD_NUMBER: _ClassVar[int]
    REGIONS_FIELD_NUMBER: _ClassVar[int]
    SOLVER_FIELD_NUMBER: _ClassVar[int]
    SPECIES_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    boundaries: _containers.RepeatedCompositeFieldContainer[Definition]
    constants: _containers.RepeatedCompositeFieldContainer[Definition]
    data: _containers.RepeatedCompositeFieldContainer[Data]
    definitions: _containers.RepeatedCompositeFieldContainer[Definition]
    inner_boundaries: _containers.RepeatedCompositeFieldContainer[InnerBoundary]
    integrals: _containers.RepeatedCompositeFieldContainer[Integral]
    line: Line
    mesh: Mesh
    probes: _containers.RepeatedCompositeFieldContainer[Point]
    reactions: _containers.RepeatedCompositeFieldContainer[Reaction]
    regions: _containers.RepeatedCompositeFieldContainer[Definition]
    solver: SolverOptions
    species: _containers.RepeatedCompositeFieldContainer[Species]
    time: Time
    def __init__(self, mesh: _Optional[_Union[Mesh, _Mapping]] = ..., constants: _Optional[_Iterable[_Union[Definition, _Mapping]]] = ..., species: _Optional[_Iterable[_Union[Species, _Mapping]]] = ..., time: _Optional[_Union[Time, _Mapping]] = ..., solver: _Optional[_Union[SolverOptions, _Mapping]] = ..., probes: _Optional[_Iterable[_Union[Point, _Mapping]]] = ..., definitions: _Optional[_Iterable[_Union[Definition, _Mapping]]] = ..., reactions: _Optional[_Iterable[_Union[Reaction, _Mapping]]] = ..., data: _Optional[_Iterable[_Union[Data, _Mapping]]] = ..., regions: _Optional[_Iterable[_Union[Definition, _Mapping]]] = ..., boundaries: _Optional[_Iterable[_Union[Definition, _Mapping]]] = ..., integrals: _Optional[_Iterable[_Union[Integral, _Mapping]]] = ..., line: _Optional[_Union[Line, _Mapping]] = ..., inner_boundaries: _Optional[_Iterable[_Union[InnerBoundary, _Mapping]]] = ...) -> None: ...

class ProblemText(_message.Message):
    __slots__ = ["files", "mesh", "overrides", "text"]
    FILES_FIELD_NUMBER: _ClassVar[int]
    MESH_FIELD_NUMBER: _ClassVar[int]
    OVERRIDES_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    files: _containers.RepeatedCompositeFieldContainer[File]
    mesh: MeshArrays
    overrides: _containers.RepeatedScalarFieldContainer[str]
    text: str
    def __init__(self, text: _Optional[str] = ..., overrides: _Optional[_Iterable[str]] = ..., files: _Optional[_Iterable[_Union[File, _Mapping]]] = ..., mesh: _Optional[_Union[MeshArrays, _Mapping]] = ...) -> None: ...

class Progress(_message.Message):
    __slots__ = ["end", "linear_iterations", "nonlinear_iterations", "phase", "residual", "seconds_left", "step", "time", "waiting_for"]
    END_FIELD_NUMBER: _ClassVar[int]
    LINEAR_ITERATIONS_FIELD_NUMBER: _ClassVar[int]
    NONLINEAR_ITERATIONS_FIELD_NUMBER: _ClassVar[int]
    PHASE_FIELD_NUMBER: _ClassVar[int]
    RESIDUAL_FIELD_NUMBER: _ClassVar[int]
    SECONDS_LEFT_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    WAITING_FOR_FIELD_NUMBER: _ClassVar[int]
    end: float
    linear_iterations: int
    nonlinear_iterations: int
    phase: str
    residual: float
    seconds_left: float
    step: float
    time: float
    waiting_for: str
    def __init__(self, phase: _Optional[str] = ..., linear_iterations: _Optional[int] = ..., nonlinear_iterations: _Optional[int] = ..., residual: _Optional[float] = ..., time: _Optional[float] = ..., end: _Optional[float] = ..., step: _Optional[float] = ..., seconds_left: _Optional[float] = ..., waiting_for: _Optional[str] = ...) -> None: ...

class Reaction(_message.Message):
    __slots__ = ["backward", "equation", "equilibrium", "forward", "name", "rate", "region"]
    BACKWARD_FIELD_NUMBER: _ClassVar[int]
    EQUATION_FIELD_NUMBER: _ClassVar[int]
    EQUILIBRIUM_FIELD_NUMBER: _ClassVar[int]
    FORWARD_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    RATE_FIELD_NUMBER: _ClassVar[int]
    REGION_FIELD_NUMBER: _ClassVar[int]
    backward: _containers.RepeatedCompositeFieldContainer[Coefficient]
    equation: str
    equilibrium: _containers.RepeatedCompositeFieldContainer[Coefficient]
    forward: _containers.RepeatedCompositeFieldContainer[Coefficient]
    name: str
    rate: _containers.RepeatedCompositeFieldContainer[Coefficient]
    region: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., equation: _Optional[str] = ..., forward: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., backward: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., rate: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., equilibrium: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., region: _Optional[_Iterable[str]] = ...) -> None: ...

class Report(_message.Message):
    __slots__ = ["boundaries", "cells", "dimension", "linear", "memory_bytes", "nodes", "picture", "regions", "subdomains", "unknowns", "warnings"]
    class Part(_message.Message):
        __slots__ = ["elements", "name", "number"]
        ELEMENTS_FIELD_NUMBER: _ClassVar[int]
        NAME_FIELD_NUMBER: _ClassVar[int]
        NUMBER_FIELD_NUMBER: _ClassVar[int]
        elements: int
        name: str
        number: int
        def __init__(self, name: _Optional[str] = ..., number: _Optional[int] = ..., elements: _Optional[int] = ...) -> None: ...
    BOUNDARIES_FIELD_NUMBER: _ClassVar[int]
    CELLS_FIELD_NUMBER: _ClassVar[int]
    DIMENSION_FIELD_NUMBER: _ClassVar[int]
    LINEAR_FIELD_NUMBER: _ClassVar[int]
    MEMORY_BYTES_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    PICTURE_FIELD_NUMBER: _ClassVar[int]
    REGIONS_FIELD_NUMBER: _ClassVar[int]
    SUBDOMAINS_FIELD_NUMBER: _ClassVar[int]
    UNKNOWNS_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    boundaries: _containers.RepeatedCompositeFieldContainer[Report.Part]
    cells: int
    dimension: int
    linear: bool
    memory_bytes: int
    nodes: int
    picture: bytes
    regions: _containers.RepeatedCompositeFieldContainer[Report.Part]
    subdomains: int
    unknowns: int
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, dimension: _Optional[int] = ..., nodes: _Optional[int] = ..., cells: _Optional[int] = ..., unknowns: _Optional[int] = ..., subdomains: _Optional[int] = ..., linear: bool = ..., memory_bytes: _Optional[int] = ..., regions: _Optional[_Iterable[_Union[Report.Part, _Mapping]]] = ..., boundaries: _Optional[_Iterable[_Union[Report.Part, _Mapping]]] = ..., warnings: _Optional[_Iterable[str]] = ..., picture: _Optional[bytes] = ...) -> None: ...

class Seconds(_message.Message):
    __slots__ = ["assemble", "factor", "iterate", "mesh", "partition", "total"]
    ASSEMBLE_FIELD_NUMBER: _ClassVar[int]
    FACTOR_FIELD_NUMBER: _ClassVar[int]
    ITERATE_FIELD_NUMBER: _ClassVar[int]
    MESH_FIELD_NUMBER: _ClassVar[int]
    PARTITION_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    assemble: float
    factor: float
    iterate: float
    mesh: float
    partition: float
    total: float
    def __init__(self, total: _Optional[float] = ..., mesh: _Optional[float] = ..., partition: _Optional[float] = ..., assemble: _Optional[float] = ..., factor: _Optional[float] = ..., iterate: _Optional[float] = ...) -> None: ...

class Section(_message.Message):
    __slots__ = ["line", "values"]
    LINE_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    line: Line
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, line: _Optional[_Union[Line, _Mapping]] = ..., values: _Optional[_Iterable[float]] = ...) -> None: ...

class SolveEvent(_message.Message):
    __slots__ = ["field", "frame", "grid", "outline", "progress", "summary"]
    FIELD_FIELD_NUMBER: _ClassVar[int]
    FRAME_FIELD_NUMBER: _ClassVar[int]
    GRID_FIELD_NUMBER: _ClassVar[int]
    OUTLINE_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    field: FieldChunk
    frame: Frame
    grid: GridChunk
    outline: Outline
    progress: Progress
    summary: Summary
    def __init__(self, progress: _Optional[_Union[Progress, _Mapping]] = ..., grid: _Optional[_Union[GridChunk, _Mapping]] = ..., frame: _Optional[_Union[Frame, _Mapping]] = ..., field: _Optional[_Union[FieldChunk, _Mapping]] = ..., summary: _Optional[_Union[Summary, _Mapping]] = ..., outline: _Optional[_Union[Outline, _Mapping]] = ...) -> None: ...

class SolveRequest(_message.Message):
    __slots__ = ["arrays_chunk", "data_chunk", "file_chunk", "gmsh_chunk", "start", "text_chunk"]
    ARRAYS_CHUNK_FIELD_NUMBER: _ClassVar[int]
    DATA_CHUNK_FIELD_NUMBER: _ClassVar[int]
    FILE_CHUNK_FIELD_NUMBER: _ClassVar[int]
    GMSH_CHUNK_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    TEXT_CHUNK_FIELD_NUMBER: _ClassVar[int]
    arrays_chunk: MeshArrays
    data_chunk: DataChunk
    file_chunk: File
    gmsh_chunk: bytes
    start: Start
    text_chunk: str
    def __init__(self, start: _Optional[_Union[Start, _Mapping]] = ..., gmsh_chunk: _Optional[bytes] = ..., arrays_chunk: _Optional[_Union[MeshArrays, _Mapping]] = ..., data_chunk: _Optional[_Union[DataChunk, _Mapping]] = ..., text_chunk: _Optional[str] = ..., file_chunk: _Optional[_Union[File, _Mapping]] = ...) -> None: ...

class SolverOptions(_message.Message):
    __slots__ = ["damping", "exponent", "lanczos_vectors", "mass", "max_iterations", "nonlinear", "preconditioner", "stabilization", "subdomains", "tolerance"]
    class Mass(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class Nonlinear(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class Preconditioner(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class Stabilization(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    AUTO: SolverOptions.Preconditioner
    DAMPING_FIELD_NUMBER: _ClassVar[int]
    DIRECT: SolverOptions.Preconditioner
    EXPONENT_FIELD_NUMBER: _ClassVar[int]
    LANCZOS_VECTORS_FIELD_NUMBER: _ClassVar[int]
    MASS_AUTO: SolverOptions.Mass
    MASS_CONSISTENT: SolverOptions.Mass
    MASS_FIELD_NUMBER: _ClassVar[int]
    MASS_LUMPED: SolverOptions.Mass
    MAX_ITERATIONS_FIELD_NUMBER: _ClassVar[int]
    MODIFIED_NEWTON: SolverOptions.Nonlinear
    MULTIGRID: SolverOptions.Preconditioner
    NEWTON: SolverOptions.Nonlinear
    NONLINEAR_FIELD_NUMBER: _ClassVar[int]
    OPERATOR: SolverOptions.Preconditioner
    PRECONDITIONER_FIELD_NUMBER: _ClassVar[int]
    QUASI_NEWTON: SolverOptions.Nonlinear
    SCHUR_DIAGONAL: SolverOptions.Preconditioner
    SOBOLEV: SolverOptions.Preconditioner
    SOBOLEV_EXACT: SolverOptions.Preconditioner
    SOBOLEV_LANCZOS: SolverOptions.Preconditioner
    STABILIZATION_AUTO: SolverOptions.Stabilization
    STABILIZATION_FIELD_NUMBER: _ClassVar[int]
    STABILIZATION_NONE: SolverOptions.Stabilization
    STABILIZATION_SUPG: SolverOptions.Stabilization
    SUBDOMAINS_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    damping: float
    exponent: float
    lanczos_vectors: int
    mass: SolverOptions.Mass
    max_iterations: int
    nonlinear: SolverOptions.Nonlinear
    preconditioner: SolverOptions.Preconditioner
    stabilization: SolverOptions.Stabilization
    subdomains: _containers.RepeatedScalarFieldContainer[int]
    tolerance: float
    def __init__(self, tolerance: _Optional[float] = ..., max_iterations: _Optional[int] = ..., subdomains: _Optional[_Iterable[int]] = ..., preconditioner: _Optional[_Union[SolverOptions.Preconditioner, str]] = ..., exponent: _Optional[float] = ..., lanczos_vectors: _Optional[int] = ..., nonlinear: _Optional[_Union[SolverOptions.Nonlinear, str]] = ..., damping: _Optional[float] = ..., stabilization: _Optional[_Union[SolverOptions.Stabilization, str]] = ..., mass: _Optional[_Union[SolverOptions.Mass, str]] = ...) -> None: ...

class Species(_message.Message):
    __slots__ = ["cross_diffusion", "diffusion", "dirichlet", "drift", "exact", "flux", "initial", "name", "outflow", "points", "region", "source", "storage", "velocity"]
    CROSS_DIFFUSION_FIELD_NUMBER: _ClassVar[int]
    DIFFUSION_FIELD_NUMBER: _ClassVar[int]
    DIRICHLET_FIELD_NUMBER: _ClassVar[int]
    DRIFT_FIELD_NUMBER: _ClassVar[int]
    EXACT_FIELD_NUMBER: _ClassVar[int]
    FLUX_FIELD_NUMBER: _ClassVar[int]
    INITIAL_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OUTFLOW_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    REGION_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    STORAGE_FIELD_NUMBER: _ClassVar[int]
    VELOCITY_FIELD_NUMBER: _ClassVar[int]
    cross_diffusion: _containers.RepeatedCompositeFieldContainer[CrossDiffusion]
    diffusion: _containers.RepeatedCompositeFieldContainer[Coefficient]
    dirichlet: _containers.RepeatedCompositeFieldContainer[Definition]
    drift: _containers.RepeatedCompositeFieldContainer[Coefficient]
    exact: _containers.RepeatedCompositeFieldContainer[Coefficient]
    flux: _containers.RepeatedCompositeFieldContainer[Definition]
    initial: _containers.RepeatedCompositeFieldContainer[Coefficient]
    name: str
    outflow: _containers.RepeatedScalarFieldContainer[str]
    points: _containers.RepeatedCompositeFieldContainer[PointSource]
    region: _containers.RepeatedScalarFieldContainer[str]
    source: _containers.RepeatedCompositeFieldContainer[Coefficient]
    storage: _containers.RepeatedCompositeFieldContainer[Coefficient]
    velocity: _containers.RepeatedCompositeFieldContainer[Coefficient]
    def __init__(self, name: _Optional[str] = ..., diffusion: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., velocity: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., source: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., initial: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., exact: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., dirichlet: _Optional[_Iterable[_Union[Definition, _Mapping]]] = ..., flux: _Optional[_Iterable[_Union[Definition, _Mapping]]] = ..., storage: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., cross_diffusion: _Optional[_Iterable[_Union[CrossDiffusion, _Mapping]]] = ..., drift: _Optional[_Iterable[_Union[Coefficient, _Mapping]]] = ..., outflow: _Optional[_Iterable[str]] = ..., points: _Optional[_Iterable[_Union[PointSource, _Mapping]]] = ..., region: _Optional[_Iterable[str]] = ...) -> None: ...

class Start(_message.Message):
    __slots__ = ["fields", "name", "problem", "text"]
    FIELDS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    fields: bool
    name: str
    problem: Problem
    text: ProblemText
    def __init__(self, problem: _Optional[_Union[Problem, _Mapping]] = ..., fields: bool = ..., name: _Optional[str] = ..., text: _Optional[_Union[ProblemText, _Mapping]] = ...) -> None: ...

class Statistics(_message.Message):
    __slots__ = ["h1_error", "inflow", "integral", "l2_error", "l2_norm", "max", "mesh_error", "min", "name", "probes"]
    H1_ERROR_FIELD_NUMBER: _ClassVar[int]
    INFLOW_FIELD_NUMBER: _ClassVar[int]
    INTEGRAL_FIELD_NUMBER: _ClassVar[int]
    L2_ERROR_FIELD_NUMBER: _ClassVar[int]
    L2_NORM_FIELD_NUMBER: _ClassVar[int]
    MAX_FIELD_NUMBER: _ClassVar[int]
    MESH_ERROR_FIELD_NUMBER: _ClassVar[int]
    MIN_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PROBES_FIELD_NUMBER: _ClassVar[int]
    h1_error: float
    inflow: _containers.RepeatedCompositeFieldContainer[Figure]
    integral: float
    l2_error: float
    l2_norm: float
    max: float
    mesh_error: float
    min: float
    name: str
    probes: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, name: _Optional[str] = ..., min: _Optional[float] = ..., max: _Optional[float] = ..., integral: _Optional[float] = ..., l2_norm: _Optional[float] = ..., l2_error: _Optional[float] = ..., h1_error: _Optional[float] = ..., probes: _Optional[_Iterable[float]] = ..., mesh_error: _Optional[float] = ..., inflow: _Optional[_Iterable[_Union[Figure, _Mapping]]] = ...) -> None: ...

class Summary(_message.Message):
    __slots__ = ["evaluations", "integrals", "interface_unknowns", "linear_iterations", "nonlinear_iterations", "preconditioner", "residual", "residual_history", "seconds", "species", "subdomains", "time_steps", "unknowns", "warnings", "workers"]
    EVALUATIONS_FIELD_NUMBER: _ClassVar[int]
    INTEGRALS_FIELD_NUMBER: _ClassVar[int]
    INTERFACE_UNKNOWNS_FIELD_NUMBER: _ClassVar[int]
    LINEAR_ITERATIONS_FIELD_NUMBER: _ClassVar[int]
    NONLINEAR_ITERATIONS_FIELD_NUMBER: _ClassVar[int]
    PRECONDITIONER_FIELD_NUMBER: _ClassVar[int]
    RESIDUAL_FIELD_NUMBER: _ClassVar[int]
    RESIDUAL_HISTORY_FIELD_NUMBER: _ClassVar[int]
    SECONDS_FIELD_NUMBER: _ClassVar[int]
    SPECIES_FIELD_NUMBER: _ClassVar[int]
    SUBDOMAINS_FIELD_NUMBER: _ClassVar[int]
    TIME_STEPS_FIELD_NUMBER: _ClassVar[int]
    UNKNOWNS_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    WORKERS_FIELD_NUMBER: _ClassVar[int]
    evaluations: int
    integrals: _containers.RepeatedCompositeFieldContainer[Figure]
    interface_unknowns: int
    linear_iterations: int
    nonlinear_iterations: int
    preconditioner: str
    residual: float
    residual_history: _containers.RepeatedScalarFieldContainer[float]
    seconds: Seconds
    species: _containers.RepeatedCompositeFieldContainer[Statistics]
    subdomains: int
    time_steps: int
    unknowns: int
    warnings: _containers.RepeatedScalarFieldContainer[str]
    workers: int
    def __init__(self, unknowns: _Optional[int] = ..., subdomains: _Optional[int] = ..., interface_unknowns: _Optional[int] = ..., preconditioner: _Optional[str] = ..., residual: _Optional[float] = ..., linear_iterations: _Optional[int] = ..., nonlinear_iterations: _Optional[int] = ..., time_steps: _Optional[int] = ..., workers: _Optional[int] = ..., residual_history: _Optional[_Iterable[float]] = ..., warnings: _Optional[_Iterable[str]] = ..., seconds: _Optional[_Union[Seconds, _Mapping]] = ..., species: _Optional[_Iterable[_Union[Statistics, _Mapping]]] = ..., evaluations: _Optional[int] = ..., integrals: _Optional[_Iterable[_Union[Figure, _Mapping]]] = ...) -> None: ...

class Time(_message.Message):
    __slots__ = ["end", "frames", "scheme", "step", "then_steady", "times", "tolerance"]
    class Scheme(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    ADAPTIVE: Time.Scheme
    CRANK_NICOLSON: Time.Scheme
    END_FIELD_NUMBER: _ClassVar[int]
    EULER: Time.Scheme
    FRAMES_FIELD_NUMBER: _ClassVar[int]
    SCHEME_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    THEN_STEADY_FIELD_NUMBER: _ClassVar[int]
    TIMES_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    end: float
    frames: int
    scheme: Time.Scheme
    step: float
    then_steady: bool
    times: _containers.RepeatedScalarFieldContainer[float]
    tolerance: float
    def __init__(self, end: _Optional[float] = ..., scheme: _Optional[_Union[Time.Scheme, str]] = ..., step: _Optional[float] = ..., tolerance: _Optional[float] = ..., frames: _Optional[int] = ..., then_steady: bool = ..., times: _Optional[_Iterable[float]] = ...) -> None: ...
