"""The servers around emfreg, each started as deploy/ starts it, on a free loopback port."""

import os
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from tests.installations import ROOT, Process, free_port

DEPLOY = ROOT / "deploy"


def system_program(name):
    path = shutil.which(name) or shutil.which(name, path="/usr/sbin")
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return path


def command_line_of(unit):
    [line] = re.findall(r"^ExecStart=(.*)", (DEPLOY / f"emfreg-{unit}.service").read_text(), re.M)
    return line


def command_of(unit):
    """With this Python's programs in place of /opt/emfreg's."""
    program, *arguments = shlex.split(command_line_of(unit))
    return [sys.executable, "-m", Path(program).name, *arguments]


class Stack:
    def __init__(self, installation, scratch):
        self.installation, self.scratch = installation, scratch
        self.environment = installation.environment
        self.port, self.redis_port = free_port(), free_port()
        self.origin = f"http://127.0.0.1:{self.port}"
        self._processes = []

    def start(self, command, directory=ROOT):
        self._processes.append(Process(command, env=self.environment, cwd=directory))
        return self._processes[-1]

    def close(self):
        for process in reversed(self._processes):
            process.close()

    def serve(self):
        command = [*self.installation.program, "serve", "--port", str(self.port)]
        server = self.start(command, self.scratch)
        server.wait_for(lambda: "emfreg is at" in server.output)
        return server

    def gunicorn(self, processes, port=None, threads=4):
        port = port or self.port
        command = [re.sub(":8000$", f":{port}", each) for each in command_of("web")]
        server = self.start([*command, "--workers", str(processes), "--threads", str(threads)])
        server.wait_for_port(port)
        return server

    def redis(self):
        """Keeps nothing on disk, so it always comes back empty."""
        options = ["--bind", "127.0.0.1", "--port", str(self.redis_port), "--save", ""]
        server = self.start([system_program("redis-server"), *options], self.scratch)
        server.wait_for_port(self.redis_port)
        self.environment["REDIS_URL"] = f"redis://127.0.0.1:{self.redis_port}/0"
        return server

    def worker(self):
        worker = self.start([*command_of("worker"), "--concurrency", "2", "--loglevel", "info"])
        worker.wait_for(lambda: " ready." in worker.output)
        return worker

    def beat(self):
        return self.start(command_of("beat"))

    def nginx(self, port, certificate):
        site = (DEPLOY / "nginx.conf").read_text()
        for theirs, ours in {
            "listen 80;": f"listen 127.0.0.1:{free_port()};",
            "listen 443 ": f"listen 127.0.0.1:{port} ",
            "http://127.0.0.1:8000": self.origin,
            "/etc/ssl/certs/emfreg.pem": str(certificate),
            "/etc/ssl/private/emfreg.key": str(certificate),
        }.items():
            assert theirs in site
            site = site.replace(theirs, ours)
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        paths = "".join(f"{kind}_temp_path {kind};" for kind in kinds)
        (self.scratch / "nginx.conf").write_text(
            "daemon off; master_process off; pid nginx.pid; events {}"
            f"http {{ access_log off; {paths}\n{site} }}"
        )
        options = ["-p", self.scratch, "-c", "nginx.conf", "-e", "stderr"]
        server = self.start([system_program("nginx"), *options])
        server.wait_for_port(port)
        return server
