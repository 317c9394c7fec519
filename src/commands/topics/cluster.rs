//! This process's place among those that a launcher started. `docs/clusters.md` lists the
//! variables.

use crate::commands::call::Command;
use crate::commands::declaration::command;
use crate::error::{Result, invalid};
use crate::host::TASK_VARIABLE;
use crate::values::{Kinds, Resources};

pub(super) const COMMANDS: &[Command] = &[
    command(&["task_index()"])
        .about(
            "This process's number, from 0: the I of --task I/K, or else its place under Slurm \
             (tasks and job arrays), Grid Engine, Open MPI or MPICH. With no launcher it is 0.",
        )
        .example("task_index()", "0")
        .gives(Kinds::INTEGER)
        .runs(&|call| Ok(Launcher(call.resources()).place()?.index)),
    command(&["task_count()"])
        .about(
            "The K of --task I/K, or else the number of processes that the launcher started. With \
             no launcher it is 1.",
        )
        .example("task_count()", "1")
        .gives(Kinds::INTEGER)
        .runs(&|call| Ok(Launcher(call.resources()).place()?.count)),
];

/// One of `count` processes.
#[derive(Clone, Copy)]
struct TaskPlace {
    index: u64,
    count: u64,
}

const ALONE: TaskPlace = TaskPlace { index: 0, count: 1 };

const STATE_THE_PLACE: &str = "state the index, from 0, and the count with --task I/K";

/// The variables that number processes or jobs but come with no count, each with its launcher and
/// the value that it has in a process that is alone.
const UNCOUNTED_PROCESSES: &[(&str, &str, Option<&str>)] = &[
    ("PMIX_RANK", "PMIx", None),
    ("PBS_VNODENUM", "PBS", Some("0")),
    ("PBS_NODENUM", "PBS", Some("0")),
];
const UNCOUNTED_JOBS: &[(&str, &str, Option<&str>)] = &[
    ("PBS_ARRAY_INDEX", "PBS", None),
    ("PBS_ARRAYID", "PBS", None),
    // LSF gives an array's last index and its step, but not its first.
    ("LSB_JOBINDEX", "LSF", Some("0")),
];

/// The variables of a job array, whose ids may start anywhere and go in steps.
struct JobArray {
    id: &'static str,
    first: &'static str,
    last: &'static str,
    step: &'static str,
    count: Option<&'static str>,
}

const JOB_ARRAYS: [JobArray; 2] = [
    JobArray {
        id: "SLURM_ARRAY_TASK_ID",
        first: "SLURM_ARRAY_TASK_MIN",
        last: "SLURM_ARRAY_TASK_MAX",
        step: "SLURM_ARRAY_TASK_STEP",
        count: Some("SLURM_ARRAY_TASK_COUNT"),
    },
    JobArray {
        id: "SGE_TASK_ID",
        first: "SGE_TASK_FIRST",
        last: "SGE_TASK_LAST",
        step: "SGE_TASK_STEPSIZE",
        count: None,
    },
];

/// What a launcher has left in the host's environment.
struct Launcher<'a>(&'a Resources);

impl Launcher<'_> {
    fn text(&self, name: &str) -> Option<String> {
        // Outside an array, Grid Engine sets its variables to "undefined".
        let text = self.0.host.variable(name);
        text.filter(|text| !text.is_empty() && text != "undefined")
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
        if self.number("PMI_ID")?.is_some() && self.text("PMI_PORT").is_some() {
            return Err(invalid!(
                "PMI_ID is set, but PMI_RANK and PMI_SIZE are not; run mpiexec without -pmi-port"
            ));
        }
        // A batch script has SLURM_PROCID 0 and the whole job's SLURM_NTASKS, but is one process.
        // Only srun's tasks are in a step.
        let is_in_step = self.has_any(&["SLURM_STEP_NUM_TASKS", "SLURM_STEP_ID", "SLURM_STEPID"]);
        let is_in_job = self.has_any(&["SLURM_JOB_ID", "SLURM_JOBID"]);
        let is_script = is_in_job && !is_in_step && self.number("SLURM_PROCID")?.unwrap_or(0) == 0;
        let sizes = ["SLURM_STEP_NUM_TASKS", "SLURM_NTASKS", "SLURM_NPROCS"];
        if !is_script && let Some(place) = self.ranked("SLURM_PROCID", &sizes)? {
            return Ok(place);
        }
        self.alone_unless_numbered(UNCOUNTED_PROCESSES)
    }

    /// Fails where each of several processes would otherwise take itself for the only one.
    fn alone_unless_numbered(&self, variables: &[(&str, &str, Option<&str>)]) -> Result<TaskPlace> {
        for &(name, launcher, when_alone) in variables {
            if self
                .text(name)
                .is_some_and(|text| Some(text.trim()) != when_alone)
            {
                return Err(invalid!(
                    "{name} is set, but {launcher} does not say how many tasks there are; \
                     {STATE_THE_PLACE}"
                ));
            }
        }
        Ok(ALONE)
    }

    /// The place among the jobs of an array.
    fn among_jobs(&self) -> Result<TaskPlace> {
        for array in &JOB_ARRAYS {
            if let Some(id) = self.number(array.id)? {
                return self.within_array(array, id);
            }
        }
        self.alone_unless_numbered(UNCOUNTED_JOBS)
    }

    fn within_array(&self, array: &JobArray, id: u64) -> Result<TaskPlace> {
        let name = array.id;
        let first = self.number(array.first)?.unwrap_or(0);
        let step = self.number(array.step)?.unwrap_or(1).max(1);
        let spanned = self
            .number(array.last)?
            .map(|last| last.saturating_sub(first) / step + 1);
        let stated = array.count.map_or(Ok(None), |count| self.number(count))?;
        let count = stated.or(spanned).ok_or_else(|| {
            let missing = array.count.unwrap_or(array.last);
            invalid!("{name} is set, but {missing} is not; {STATE_THE_PLACE}")
        })?;
        let is_even = spanned.is_none_or(|spanned| spanned == count);
        let index = id
            .checked_sub(first)
            .filter(|offset| is_even && offset.is_multiple_of(step) && offset / step < count)
            .map(|offset| offset / step)
            .ok_or_else(|| {
                invalid!(
                    "the place of {name} {id} among {count} tasks cannot be told, since the ids \
                     are not evenly spaced; {STATE_THE_PLACE}"
                )
            })?;
        if count == 1 || first > 1 || step > 1 {
            self.0.note(format!(
                "{name} {id} is taken for job {index} of {count}, but the array looks like part \
                 of a larger one. If it is, this does the wrong share of the work; \
                 {STATE_THE_PLACE}"
            ));
        }
        Ok(TaskPlace { index, count })
    }

    fn place(&self) -> Result<TaskPlace> {
        if let Some(stated) = self.text(TASK_VARIABLE) {
            let (index, count) =
                parse_task(&stated).map_err(|why| invalid!("{TASK_VARIABLE}: {why}"))?;
            return Ok(TaskPlace { index, count });
        }
        let job = self.among_jobs()?;
        let task = self.within_job()?;
        Ok(TaskPlace {
            index: job.index * task.count + task.index,
            count: job.count * task.count,
        })
    }
}

/// The index and the count in a text such as `2/16`.
pub fn parse_task(text: &str) -> Result<(u64, u64)> {
    let whole = |part: &str| part.trim().parse::<u64>().ok();
    match text
        .split_once('/')
        .map(|(index, count)| (whole(index), whole(count)))
    {
        Some((Some(index), Some(count))) if index < count => Ok((index, count)),
        _ => Err(invalid!(
            "a task is I/K, with I from 0 to K - 1, as in 2/16; {text:?} is not"
        )),
    }
}
