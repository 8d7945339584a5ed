import sys

from ube_server.worker.life import live

live(int(sys.argv[1]), sys.argv[2])
