import shutil

import pytest

from tests.support import school
from tests.support.conversation import World


@pytest.fixture(scope="session")
def empty_database(tmp_path_factory):
    """Copying it is much quicker than making the tables for each test."""
    path = tmp_path_factory.mktemp("teachers") / "empty.sqlite3"
    with World(f"sqlite:///{path}").database:
        return path


@pytest.fixture
def world(empty_database, tmp_path):
    world = World(f"sqlite:///{shutil.copy(empty_database, tmp_path)}")
    with world.database:
        yield world


@pytest.fixture
def teacher(world):
    return world.person(100)


@pytest.fixture
def token(teacher):
    return school.new_class(teacher)


@pytest.fixture
def student(world, token):
    return school.join(world.person(1), token, "Ann")


@pytest.fixture
def homework(teacher, student):
    """Four pulleys, scheme I in the order 2, 1, 3, 4, due on 10 October at 18:00 UTC."""
    school.pin(school.draft(teacher)).tap("Deadline").say("10.10 18:00").tap("Publish")
