import pytest

from tests.support import school
from tests.support.conversation import World


@pytest.fixture
def world(sqlite_url):
    world = World(sqlite_url)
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
    """Four pulleys in the order 2, 1, 3, 4, due on 10 October at 18:00 UTC."""
    school.pin(school.draft(teacher)).tap("Deadline").say("10.10 18:00").tap("Publish")
