#!/bin/sh
# From the checkout: sbatch cluster-config/slurm-mpj.sbatch CASE DIR [OPTION...]
# Elsewhere, set SCHWIRL_HOME to the checkout. MPJ_HOME must name a home made by setup-mpj.
# MPJ's daemon has no authentication: while this job runs, whoever can reach its nodes can run
# programs as you.
#SBATCH --job-name=schwirl
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
exec "${SCHWIRL_HOME:-$SLURM_SUBMIT_DIR}/cluster-config/slurm-job" mpj "$@"
