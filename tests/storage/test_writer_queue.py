import fcntl
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from grader.storage.writer_queue import NoTurn, WriterQueue
from tests.processes import wait_until

# Each queue opens the lock files for itself, so two queues meet just as two processes do.


def test_threads_write_in_order_of_arrival(tmp_path):
    queue, order = WriterQueue(tmp_path / "db"), []

    def write(number):
        with queue.turn(30):
            order.append(number)

    with ThreadPoolExecutor(8) as pool, queue.turn(30):
        for number in range(8):
            pool.submit(write, number)
            wait_until(lambda waiting=number + 2: len(queue._threads._line) == waiting)
    assert order == list(range(8))


def test_a_busy_process_cannot_overtake_one_that_waits(tmp_path):
    busy, patient, order = WriterQueue(tmp_path / "db"), WriterQueue(tmp_path / "db"), []

    def write():
        with patient.turn(30):
            order.append("patient")

    def someone_waits():
        threads = threading.active_count()
        with (tmp_path / "db-gate").open() as gate:
            try:
                fcntl.flock(gate, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                return threads == before + 2
        return False

    before = threading.active_count()
    with ThreadPoolExecutor(1) as pool:
        with busy.turn(30):
            pool.submit(write)
            wait_until(someone_waits)
        with busy.turn(30):
            order.append("busy")
    assert order == ["patient", "busy"]


@pytest.mark.parametrize("same_process", [True, False])
def test_a_writer_who_gave_up_holds_nobody_back(tmp_path, same_process):
    holder = WriterQueue(tmp_path / "db")
    waiter = holder if same_process else WriterQueue(tmp_path / "db")
    with holder.turn(30):
        for _ in range(3):
            with pytest.raises(NoTurn), waiter.turn(0.01):
                pass
    served = []
    for queue in (waiter, holder):
        with queue.turn(30):
            served.append(queue)
    assert served == [waiter, holder]
