#!/bin/bash
#SBATCH --job-name=cswp
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=64
#SBATCH --mem-per-cpu=1G
#SBATCH --time=01:00:00
#SBATCH --signal=TERM@60
#SBATCH --requeue

# With --resume, the same script starts the campaign and goes on with it. Slurm starts it again by
# itself after a preemption or a node's failure; after the time limit, submit it again. The output
# folder must be on a file system that all nodes share. If cswp says that the tasks have not joined
# one MPI world, add --mpi=pmix or use mpirun.
srun cswp "$1" --output "$2" --threads 1 --resume
