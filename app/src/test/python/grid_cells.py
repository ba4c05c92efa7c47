"""Lists the cells of one of VTK's grids."""

import math

from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter


def cell_sizes(grid):
    measure = vtkCellSizeFilter()
    measure.SetInputData(grid)
    measure.Update()
    name = ("VertexCount", "Length", "Area", "Volume")[grid.GetCell(0).GetCellDimension()]
    return measure.GetOutput().GetCellData().GetArray(name)


def cells_of(grid):
    data = grid.GetCellData()
    arrays = [data.GetArray(n) for n in range(data.GetNumberOfArrays())]
    sizes = cell_sizes(grid)
    for cell in range(grid.GetNumberOfCells()):
        box = grid.GetCell(cell).GetBounds()
        values = {
            array.GetName(): [None if math.isnan(n) else n for n in array.GetTuple(cell)]
            for array in arrays
        }
        centre = [(box[n] + box[n + 1]) / 2 for n in (0, 2, 4)]
        yield {"centre": centre, "size": sizes.GetValue(cell), **values}
