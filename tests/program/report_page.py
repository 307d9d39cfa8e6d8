"""Reading a report without a browser."""

import html.parser
import json


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.texts = [], [], []
        self.feed(text)
        self.data = json.loads(text.split('type="application/json">')[1].split("</script>")[0])

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs

    def handle_data(self, data):
        self.texts.append(data)

    def values(self, *names):
        return {value for name, value in self.attributes if name in names}

    def card(self, name):
        return self.texts[self.texts.index(name) + 1]

    def members_by_scale(self):
        """For each scale, the names that the page holds of each of its communities."""
        held = []
        for s, scale in enumerate(self.data["scales"]):
            if scale["isMain"]:
                held.append(self.members_by_disc()[: len(self.data["communities"])])
                continue
            held.append([set() for _ in scale["discs"]])
            for member, lineage in zip(self.data["members"], self.data["lineageOf"]):
                if (disc := self.data["lineages"][lineage][s]) >= 0:
                    held[s][disc].add(member[0])
        return held

    def members_by_disc(self):
        """The names that the page holds of each disc, its parts included."""
        held = [set() for _ in self.data["discs"]]
        for name, _, _, disc, *_ in self.data["members"]:
            while disc >= 0:
                held[disc].add(name)
                disc = self.data["discs"][disc][0]
        return held
