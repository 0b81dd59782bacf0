"""Play in a real kernel, while cells run. On ipykernel 7.0 to 7.3 this stalls within 100 rounds."""

import time

import pytest
from jupyter_client.manager import run_kernel

MAKE = """from stocan_nb import explorers
explorer = explorers.one_run()
print(explorer.canvas.model_id, explorer.buttons["▶ Play"].model_id)"""


@pytest.mark.parametrize("second_thread", [False, True])
@pytest.mark.slow
def test_every_message_is_answered(second_thread):
    with run_kernel(extra_arguments=["--log-level=ERROR"]) as client:
        outputs, header = [], {}
        client.execute_interactive(MAKE, output_hook=outputs.append, timeout=120)
        canvas, play = "".join(output["content"].get("text", "") for output in outputs).split()
        if second_thread:  # as JupyterLab 4.4 sends a widget's messages
            client.control_channel.send(client.session.msg("create_subshell_request", {}))
            header["subshell_id"] = client.get_control_msg(timeout=60)["content"]["subshell_id"]

        def send(widget, content):
            data = {"method": "custom", "content": content}
            message = client.session.msg("comm_msg", {"comm_id": widget, "data": data})
            message["header"] |= header
            client.shell_channel.send(message)
            return message["msg_id"]

        said, rounds = [], 300
        for k in range(rounds):
            waiting = {client.execute("explorer.set(seed=3)" if k % 2 else "explorer.set(seed=4)")}
            time.sleep(k % 40 / 10_000)  # sooner or later the tick meets the cell's reply
            if k % 10 == 0:
                waiting.add(send(play, {"event": "click"}))
            waiting.add(send(canvas, {"kind": "tick"}))
            while waiting:
                message = client.get_iopub_msg(timeout=60)
                said.append(message["content"])
                if message["content"].get("execution_state") == "idle":
                    waiting.discard(message["parent_header"].get("msg_id"))
    assert str(said).count("'answered'") == rounds
    assert "traceback" not in str(said) and "alert" not in str(said)
