"""Prints, as JSON, the zones and boundary patches that ParaView's CGNS reader finds in each base."""

import json
import sys

from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline
from vtkmodules.vtkIOCGNSReader import vtkCGNSReader

from grid_cells import cells_of


def grids(tree, path):
    if tree.IsA("vtkDataSet"):
        yield "/".join(path), list(cells_of(tree))
        return
    for n in range(tree.GetNumberOfBlocks()):
        if tree.GetBlock(n) is not None:
            name = tree.GetMetaData(n).Get(vtkCompositeDataSet.NAME())
            yield from grids(tree.GetBlock(n), [*path, name])


reader = vtkCGNSReader()
reader.SetFileName(sys.argv[1])
reader.UpdateInformation()
reader.EnableAllBases()
reader.EnableAllCellArrays()
reader.SetLoadBndPatch(len(sys.argv) > 2)
reader.Update()
times = reader.GetOutputInformation(0).Get(vtkStreamingDemandDrivenPipeline.TIME_STEPS())
json.dump({"times": times or [], "grids": dict(grids(reader.GetOutput(), []))}, sys.stdout)
