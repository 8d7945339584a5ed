"""The job file on a full disk, and after it was removed."""

import os
import resource
import shutil
import subprocess
from contextlib import closing, contextmanager, suppress

import grpc
import pytest
from grpc_health.v1 import health_pb2, health_pb2_grpc

from tests import samples
from tests.processes import eventually, running_server
from ube_client import Client, ServiceError
from ube_protos import _all as pb
from ube_server.failure import Failure
from ube_server.jobs.store import Store
from ube_server.limits import Limits

MEGABYTES = 3


@contextmanager
def small_disk(folder):
    mount = ["mount", "-t", "tmpfs", "-o", f"size={MEGABYTES}m", "small", folder]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("needs the right to mount a tmpfs")
    try:
        yield
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


@contextmanager
def small_files(_folder):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (MEGABYTES << 20, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def take_the_rest(folder):
    with suppress(OSError), (folder / "other").open("ab", buffering=0) as file:
        while file.write(bytes(4_096)):
            pass


@pytest.mark.parametrize("size", [9_000, 400_000])
@pytest.mark.parametrize("limited", [small_disk, small_files])
def test_on_a_full_disk_jobs_can_be_cancelled_and_deleted_to_make_room(tmp_path, limited, size):
    with limited(tmp_path), closing(Store(tmp_path / "jobs.db", Limits())) as store:
        for _ in range(2):
            ids = []
            with pytest.raises(Failure, match="disk is full"):
                while True:
                    ids.append(store.add("", "embed", os.urandom(size)))
            assert len(ids) > 1
            for id in ids:
                take_the_rest(tmp_path)
                job = store.get(id)
                job.status.state = pb.JOB_STATE_CANCELLED
                store.save(job)
            assert not store.unfinished(1)
            for id in ids:
                store.delete(id)
            assert not store.newest(2**62, 1)
            assert (tmp_path / "jobs.db").stat().st_size < 100_000


@pytest.mark.parametrize("name", ["jobs.db", "jobs.db-wal"])
def test_without_its_file_a_server_refuses_jobs_and_turns_unhealthy(tmp_path, name):
    with (
        running_server("--workers", 1, "--jobs", tmp_path / "jobs.db") as server,
        Client(server.address) as client,
        grpc.insecure_channel(server.address) as channel,
    ):

        def health():
            check = health_pb2_grpc.HealthStub(channel).Check
            return {
                health_pb2.HealthCheckResponse.ServingStatus.Name(
                    check(health_pb2.HealthCheckRequest(service=service)).status
                )
                for service in ("", "ube.v1.UbeService", "ube.v1.JobService")
            }

        earlier = client.submit("embed", samples.TWO_PAGES)
        assert health() == {"SERVING"}
        (tmp_path / name).rename(tmp_path / "elsewhere")
        with pytest.raises(ServiceError, match="job file was removed"):
            client.submit("embed", samples.TWO_PAGES)
        eventually(lambda: health() == {"NOT_SERVING"})
        assert client.wait_for_job(earlier).state == "done"
        (tmp_path / "elsewhere").rename(tmp_path / name)
        eventually(lambda: health() == {"SERVING"})
        assert client.submit("embed", samples.TWO_PAGES)
