import socket

from tests.running import running_laboratory, valvelims


def refusal(folder, *arguments):
    done = valvelims(folder, "serve", "--no-browser", *arguments)
    assert done.returncode == 2
    assert "Traceback" not in done.stderr
    return done.stderr


def test_a_first_start_makes_its_folder_listens_on_loopback_and_keeps_the_folder_to_itself(tmp_path):
    folder = tmp_path / "阀门 data"
    with running_laboratory(folder) as laboratory:
        assert laboratory.url.startswith("http://127.0.0.1:")
        assert b'name="code"' in laboratory.get("/")  # the form that founds a laboratory
        assert "already running" in refusal(folder, "--port", "0")
        assert b"ok" in laboratory.get("/healthz")


def test_a_port_in_use_is_refused_before_a_database_is_made(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        assert f"Port {port} is in use" in refusal(tmp_path, "--port", str(port))
    assert not (tmp_path / "valvelims.sqlite3").exists()


def test_a_port_that_cannot_exist_is_refused(tmp_path):
    assert "0 to 65535" in refusal(tmp_path, "--port", "70000")


def test_a_folder_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "file").touch()
    folder = tmp_path / "file" / "data"
    assert f"Cannot write to the data folder {folder}" in refusal(folder, "--port", "0")


def test_a_damaged_database_is_reported_and_left_as_it_is(tmp_path):
    database = tmp_path / "valvelims.sqlite3"
    database.write_text("This is not a database. " * 100)
    assert "Cannot use the database" in refusal(tmp_path, "--port", "0")
    assert database.read_text() == "This is not a database. " * 100
