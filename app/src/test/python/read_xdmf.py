"""Prints, as JSON, what each of ParaView's two XDMF readers finds in an index.

Three more arguments give a stride, which only the first reader has.
"""

import json
import sys

from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter
from vtkmodules.vtkIOXdmf2 import vtkXdmfReader
from vtkmodules.vtkIOXdmf3 import vtkXdmf3Reader

from grid_cells import cells_of


def grids(reader, time):
    reader.UpdateTimeStep(time)
    output = reader.GetOutputDataObject(0)
    if output.IsA("vtkDataSet"):
        yield output
        return
    walk = output.NewIterator()
    walk.InitTraversal()
    while not walk.IsDoneWithTraversal():
        yield walk.GetCurrentDataObject()
        walk.GoToNextItem()


def cells(reader, time):
    for grid in grids(reader, time):
        yield from cells_of(grid)


def drawn(grid):
    surface = vtkGeometryFilter()
    surface.SetInputData(grid)
    surface.Update()
    return surface.GetOutput().GetNumberOfCells()


def read(reader):
    reader.SetFileName(sys.argv[1])
    reader.UpdateInformation()
    times = reader.GetOutputInformation(0).Get(vtkStreamingDemandDrivenPipeline.TIME_STEPS()) or [0]
    boxes = [grid.GetBounds() for grid in grids(reader, times[0])]
    return {
        "times": times,
        "bounds": [(max if n % 2 else min)(box[n] for box in boxes) for n in range(6)],
        "drawn": sum(drawn(grid) for grid in grids(reader, times[0])),
        "first": list(cells(reader, times[0])),
        "last": list(cells(reader, times[-1])),
    }


strided = vtkXdmfReader()
strided.SetStride([int(n) for n in sys.argv[2:]] or [1, 1, 1])
json.dump([read(strided), read(vtkXdmf3Reader())], sys.stdout)
