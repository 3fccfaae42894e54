"""A candidate's calls to the API of a running site."""

from tests.support.waiting import wait_for


def start_and_answer(site, token):
    """Start the shortest paper and answer its first question. Returns the attempt's path."""
    papers = site.request("GET", "/api/v1/papers/", token=token).json()["results"]
    paper = min(papers, key=lambda one: one["question_count"])
    started = site.request("POST", "/api/v1/attempts/", token=token, json={"paper": paper["id"]})
    assert started.ok, started.text
    attempt = started.json()
    path = f"/api/v1/attempts/{attempt['id']}/"
    first = f"{path}answers/{attempt['items'][0]['position']}/"
    site.request("PUT", first, token=token, json={"option": 2, "seq": 1}).raise_for_status()
    return path


def submit_and_wait(site, token, path):
    """Returns the attempt, once a worker has graded it."""
    site.request("POST", f"{path}submit/", token=token).raise_for_status()
    wait_for(lambda: site.request("GET", path, token=token).json()["status"] == "graded")
    return site.request("GET", path, token=token).json()
