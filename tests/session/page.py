"""A stand-in for the page, which speaks the channel's protocol without a browser."""

import json


class Page:
    def __init__(self, channel):
        self.channel = channel
        self.session = channel.exchange(None)["session"]
        self.have = {"epoch": 0, "clips": [], "charts": 0, "saved": 0, "notices": 0}
        self.number, self.panel, self.parts, self.notices = 0, None, [], []
        self.settle()

    def message(self, *events):
        return {
            "session": self.session,
            "tick": self.number,
            "events": list(events),
            "have": dict(self.have),
            "panel": self.panel,
            "marks": {"path": 2, "recourse": 3},
        }

    def event(self, kind, shown=None, **args):
        self.number += 1
        return {"number": self.number, "type": kind, "args": args, "shown": shown}

    def send(self, kind, **args):
        return self.exchange(self.event(kind, **args))

    def exchange(self, *events):
        reply = self.channel.exchange(self.message(*events))
        if "stage" in reply:
            self.stage = reply["stage"]
            self.have.update(epoch=reply["epoch"], clips=[])
        self.have["clips"] = [*self.have["clips"], *(c["update"] for c in reply.get("clips", []))]
        if charts := reply.get("charts"):
            self.have["charts"] = charts["version"]
        if saved := reply.get("saved"):
            self.have["saved"] = saved["version"]
            self.parts = [saved["parts"].get(i) or self.parts[i] for i in range(saved["count"])]
        for self.have["notices"], *notice in reply["notices"]:
            self.notices.append(tuple(notice))
        return reply

    def settle(self):
        """Keep asking while there is work, as the page does."""
        while (reply := self.exchange()).get("busy", {}).get("stopped") is False:
            pass
        return json.loads(json.dumps(reply))
