"""Seeded posts, with what people's own posts have in them."""

import random
from datetime import date, timedelta

PICTURES: int = 20
VOCABULARY: str = (
    "the of and a to in is that it for on with as at by from tide shore harbour "
    "morning weather channel lantern gravel northern between slowly measure chart "
    "returned against water light stone rope anchor evening current distance"
)
WORDS: list[str] = VOCABULARY.split()
# About one word in twelve is one of these.
OTHER_WORDS: list[str] = [
    "it’s", "don't", "“slack”", '"ebb"', "—", "(or so)", "however,", "this:", "why?", "well…",
    "café", "Größe", "naïve", "прилив", "潮の満ち引き", "£5", "$20", "40%", "x = 2", "1.5", "half-light",
]  # fmt: skip

# Each capital word gives way to a seeded one.
CODE: dict[str, str] = {
    "rust": """/// Finds the AAA of each BBB.
pub fn AAA_BBB<T: Clone>(CCC: &[T], limit: usize) -> Result<Vec<T>, String> {
    let mut DDD = Vec::with_capacity(NNN);
    for (index, AAA) in CCC.iter().enumerate() {
        if index > limit {
            return Err(format!("too many BBB: {}", index));
        }
        DDD.push(AAA.clone());
    }
    Ok(DDD)
}""",
    "python": '''def AAA_BBB(CCC, limit=NNN):
    """Finds the AAA of each BBB."""
    DDD = [item.AAA for item in CCC if item.size < limit]
    if not DDD:
        raise ValueError(f"no BBB under {limit}")
    return sorted(DDD, key=len)  # shortest first''',
    "js": """async function AAA(CCC, limit = NNN) {
  const DDD = await fetch(`/BBB/${CCC}?limit=${limit}`);
  // An empty BBB is no error.
  if (!DDD.ok) throw new Error("no AAA");
  return (await DDD.json()).map((item) => item.BBB);
}""",
    "sh": """for AAA in "$HOME"/BBB/*.txt; do
  grep -c 'CCC' "$AAA" | head -n NNN >> DDD.log
done""",
    "toml": """[AAA.BBB]
CCC = "DDD"
limit = NNN""",
    "c": """static int AAA_BBB(const char *CCC, size_t length) {
    int DDD = NNN; /* the AAA so far */
    while (length-- > 0 && *CCC != '\\n')
        DDD += *CCC++;
    return DDD;
}""",
}


class Writer:
    """Writes the same blocks as Markdown or as HTML."""

    def __init__(self, seed: int, is_html: bool) -> None:
        self.rng = random.Random(seed)
        self.is_html = is_html

    def either(self, markdown: str, html: str) -> str:
        return html if self.is_html else markdown

    def plain(self, count: int) -> str:
        return " ".join(self.rng.choices(WORDS, k=count))

    def prose(self, count: int) -> str:
        words = [self.rng.choice(OTHER_WORDS if self.rng.random() < 1 / 12 else WORDS) for _ in range(count)]
        return f"{self.plain(1).title()} {' '.join(words)}"

    def heading(self) -> str:
        text = self.prose(2)
        return self.either(f"## {text}", f"<h2>{text}</h2>")

    def paragraph(self, url: str, ending: str = "") -> str:
        label, stressed = self.plain(2), self.plain(1)
        link = self.either(f"[{label}]({url})", f'<a href="{url}" target="_blank">{label}</a>')
        emphasis = self.either(f"*{stressed}*", f"<em>{stressed}</em>")
        text = f"{self.prose(28)} {link}. {self.prose(24)}, {emphasis}. {self.prose(24)}.{ending}"
        return self.either(text, f"<p>{text}</p>")

    def items(self) -> str:
        items = [self.prose(8) for _ in range(4)]
        html = "".join(f"<li>{item}</li>\n" for item in items)
        return self.either("\n".join(f"- {item}" for item in items), f"<ul>\n{html}</ul>")

    def table(self) -> str:
        rows = [[self.plain(1), self.plain(2), str(self.rng.randrange(999))] for _ in range(4)]
        lines = [f"| {' | '.join(row)} |" for row in rows]
        lines.insert(1, "|---|---|--:|")
        html = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>\n" for row in rows)
        return self.either("\n".join(lines), f"<table>\n{html}</table>")

    def footnote(self, number: int) -> tuple[str, str]:
        """The mark in the text, and the note."""
        text = self.prose(12)
        mark = self.either("[^1]", f'<sup><a href="#note-{number}">1</a></sup>')
        return mark, self.either(f"[^1]: {text}.", f'<p id="note-{number}">{text}.</p>')

    def picture(self, number: int) -> str:
        path = f"/pictures/{number % PICTURES}.png"
        return self.either(f"![Sea]({path})", f'<img src="{path}" alt="Sea">')

    def fence(self) -> str:
        language = self.rng.choice(list(CODE))
        code = CODE[language].replace("NNN", str(self.rng.randrange(10_000)))
        for name in ["AAA", "BBB", "CCC", "DDD"]:
            code = code.replace(name, self.rng.choice(WORDS[16:]))
        return f"```{language}\n{code}\n```"


def post(number: int, kind: str) -> tuple[str, str]:
    """A name, and about 5 KB. `kind` is `md`, `html`, or `code` for Markdown with four fences."""
    writer = Writer(number, kind == "html")
    day = date(2000, 1, 1) + timedelta(days=number % 9000)
    mark, note = writer.footnote(number) if number % 3 == 0 else ("", "")
    blocks = [f"---\ntitle: {writer.plain(4).title()}\ndate: {day}\n---"]
    for index in range(9):
        if index % 3 == 0:
            blocks.append(writer.heading())
        blocks.append(writer.paragraph(f"https://example.com/{number}/{index}", mark if index == 4 else ""))
        if kind == "code" and index % 2 == 1:
            blocks.append(writer.fence())
    blocks += [writer.items(), writer.table() if number % 4 == 0 else "", writer.picture(number), note]
    extension = "html" if kind == "html" else "md"
    return f"{day}-post-{number}.{extension}", "\n\n".join(filter(None, blocks)) + "\n"
