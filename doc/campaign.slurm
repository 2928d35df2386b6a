#!/bin/bash
#SBATCH --job-name=cswp
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=64
#SBATCH --mem-per-cpu=1G
#SBATCH --time=01:00:00
#SBATCH --signal=TERM@60
#SBATCH --requeue

# With --resume, the same script both starts and continues the campaign. Slurm restarts the job
# after a preemption or a node failure. After the time limit, submit the job again. The output
# folder must be on a file system that all nodes share. If the tasks do not join one MPI world,
# cswp reports an error; then add --mpi=pmix or use mpirun.
srun cswp "$1" --output "$2" --threads 1 --resume
