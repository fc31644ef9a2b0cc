"""A solve that a server keeps."""

from datetime import datetime, timezone

from steklov import _events
from steklov._connection import Connection
from steklov._progress import Display, Progress, showing
from steklov._result import Result
from steklov.v1 import steklov_pb2 as pb


class Job:
    """It outlives this process and the server's. Ctrl-C ends only the waiting for it."""

    def __init__(self, connection: Connection, message: pb.Job) -> None:
        self._connection = connection
        self.id: str = message.id
        self.name: str = message.name
        self.submitted = datetime.fromtimestamp(message.submitted / 1000, timezone.utc)

    def state(self) -> str:
        """Asks the server: "queued", "running", "done", "failed" or "cancelled"."""
        with self._connection.call("WatchJob", pb.JobRequest(id=self.id)) as changes:
            return _state(next(changes))

    def result(self, *, fields: bool = True, progress: Display = None, timeout: float | None = None) -> Result:
        """Waits for the end, for at most `timeout` seconds, and gives or raises what `solve` would have."""
        with showing(progress) as listener:
            with self._connection.call("WatchJob", pb.JobRequest(id=self.id), timeout) as changes:
                for job in changes:
                    if job.HasField("progress"):
                        listener(Progress._of(job.progress))
            with self._connection.call("FetchJob", pb.FetchJobRequest(id=self.id, fields=fields)) as events:
                result = _events.collect(events, listener)
        return _events.warn_of(result)

    def cancel(self) -> str:
        """Stops it, unless it has ended, and returns its state."""
        with self._connection.call("CancelJob", pb.JobRequest(id=self.id)) as answers:
            return _state(next(answers))

    def __repr__(self) -> str:
        return f"<Job {self.id} {self.name!r}>"


def _state(job: pb.Job) -> str:
    return str(pb.Job.DESCRIPTOR.enum_types_by_name["State"].values_by_number[job.state].name).lower()
