#!/bin/sh
# From the checkout: sbatch cluster-config/slurm-openmpi.sbatch CASE DIR [OPTION...]
# Elsewhere, set SCHWIRL_HOME to the checkout. Open MPI's mpirun must be on the PATH.
#SBATCH --job-name=schwirl
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
exec "${SCHWIRL_HOME:-$SLURM_SUBMIT_DIR}/cluster-config/slurm-job" mpi "$@"
