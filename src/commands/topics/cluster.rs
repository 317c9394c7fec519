//! This process's place among those that a launcher started. `docs/clusters.md` lists the
//! variables.

use crate::commands::call::Command;
use crate::commands::declaration::command;
use crate::error::{Result, invalid};
use crate::host::Host;
use crate::values::Kinds;

pub(super) const COMMANDS: &[Command] = &[
    command(&["task_index()"])
        .about(
            "This process's number, from 0, under Slurm (tasks and job arrays), Open MPI or \
             MPICH. Otherwise it is 0.",
        )
        .example("task_index()", "0")
        .gives(Kinds::INTEGER)
        .runs(&|call| Ok(Launcher(call.state.host()).place()?.index)),
    command(&["task_count()"])
        .about("The number of processes that the launcher started. Without a launcher it is 1.")
        .example("task_count()", "1")
        .gives(Kinds::INTEGER)
        .runs(&|call| Ok(Launcher(call.state.host()).place()?.count)),
];

/// One of `count` processes.
#[derive(Clone, Copy)]
struct TaskPlace {
    index: u64,
    count: u64,
}

const ALONE: TaskPlace = TaskPlace { index: 0, count: 1 };

/// What a launcher has left in the host's environment.
struct Launcher<'a>(&'a dyn Host);

impl Launcher<'_> {
    fn text(&self, name: &str) -> Option<String> {
        self.0.variable(name).filter(|text| !text.is_empty())
    }

    fn number(&self, name: &str) -> Result<Option<u64>> {
        let Some(text) = self.text(name) else {
            return Ok(None);
        };
        match text.trim().parse::<u32>() {
            Ok(number) => Ok(Some(number.into())),
            Err(_) => Err(invalid!("{name} must be a whole number, not {text:?}")),
        }
    }

    fn has_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.text(name).is_some())
    }

    /// The place that the variable `rank` gives, where the first of `sizes` that is set gives the
    /// count.
    fn ranked(&self, rank: &str, sizes: &[&str]) -> Result<Option<TaskPlace>> {
        let Some(index) = self.number(rank)? else {
            return Ok(None);
        };
        for size in sizes {
            match self.number(size)? {
                Some(count) if index < count => return Ok(Some(TaskPlace { index, count })),
                Some(count) => {
                    return Err(invalid!(
                        "{rank} is {index}, which is not below {size}, {count}"
                    ));
                }
                None => {}
            }
        }
        if index == 0 {
            Ok(None)
        } else {
            Err(invalid!("{rank} is {index}, but {} is not set", sizes[0]))
        }
    }

    /// The place among the processes of one job.
    fn within_job(&self) -> Result<TaskPlace> {
        // MPI comes first, since under Slurm its ranks inherit the batch script's variables.
        for (rank, size) in [
            ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
            ("PMI_RANK", "PMI_SIZE"),
        ] {
            if let Some(place) = self.ranked(rank, &[size])? {
                return Ok(place);
            }
        }
        // With -pmi-port, Hydra tells the count only over a socket. Every process would take itself
        // for the only one.
        if self.number("PMI_ID")?.is_some() && self.0.variable("PMI_PORT").is_some() {
            return Err(invalid!(
                "PMI_ID is set, but PMI_RANK and PMI_SIZE are not; run mpiexec without -pmi-port"
            ));
        }
        // A batch script has SLURM_PROCID 0 and the whole job's SLURM_NTASKS, but is one process.
        // Only srun's tasks are in a step.
        let is_in_step = self.has_any(&["SLURM_STEP_NUM_TASKS", "SLURM_STEP_ID", "SLURM_STEPID"]);
        let is_in_job = self.has_any(&["SLURM_JOB_ID", "SLURM_JOBID"]);
        if is_in_job && !is_in_step && self.number("SLURM_PROCID")?.unwrap_or(0) == 0 {
            return Ok(ALONE);
        }
        Ok(self
            .ranked(
                "SLURM_PROCID",
                &["SLURM_STEP_NUM_TASKS", "SLURM_NTASKS", "SLURM_NPROCS"],
            )?
            .unwrap_or(ALONE))
    }

    /// The place among the jobs of a Slurm array, whose ids may start anywhere and go in steps.
    fn within_array(&self) -> Result<TaskPlace> {
        let Some(id) = self.number("SLURM_ARRAY_TASK_ID")? else {
            return Ok(ALONE);
        };
        let first = self.number("SLURM_ARRAY_TASK_MIN")?.unwrap_or(0);
        let step = self.number("SLURM_ARRAY_TASK_STEP")?.unwrap_or(1).max(1);
        let spanned = self
            .number("SLURM_ARRAY_TASK_MAX")?
            .map(|last| last.saturating_sub(first) / step + 1);
        let count = self
            .number("SLURM_ARRAY_TASK_COUNT")?
            .or(spanned)
            .ok_or_else(|| {
                invalid!("SLURM_ARRAY_TASK_ID is set, but SLURM_ARRAY_TASK_COUNT is not")
            })?;
        let is_even = spanned.is_none_or(|spanned| spanned == count);
        match id.checked_sub(first) {
            Some(offset) if is_even && offset.is_multiple_of(step) && offset / step < count => {
                Ok(TaskPlace {
                    index: offset / step,
                    count,
                })
            }
            _ => Err(invalid!(
                "the place of SLURM_ARRAY_TASK_ID {id} among {count} tasks cannot be told; submit \
                 an evenly spaced range, such as --array=0-{}",
                count.max(1) - 1
            )),
        }
    }

    fn place(&self) -> Result<TaskPlace> {
        let job = self.within_array()?;
        let task = self.within_job()?;
        Ok(TaskPlace {
            index: job.index * task.count + task.index,
            count: job.count * task.count,
        })
    }
}
