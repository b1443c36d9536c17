import pytest
from support.commands import check


@pytest.fixture(scope="session")
def shared_cache(tmp_path_factory):
    return str(tmp_path_factory.mktemp("cache"))


@pytest.fixture
def quick_check(tmp_path, shared_cache):
    """Check with the standard library already cached. Each test's files have their own times."""
    return lambda *arguments, folder=tmp_path, **variables: check(
        folder, *arguments, MYPY_CACHE_DIR=shared_cache, **variables
    )
