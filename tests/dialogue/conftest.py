import pytest

from tests.support.conversation import World


@pytest.fixture
def world(sqlite_url):
    world = World(sqlite_url)
    with world.database:
        yield world


@pytest.fixture
def student(world):
    return world.person()
