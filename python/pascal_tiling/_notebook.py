"""A report's page, cut down for a notebook's cell."""

import re

#: The page's colours give way to the notebook's, whose theme may be light or dark.
_IN_A_CELL = """
--ink: currentColor; --faint: currentColor; --paper: transparent; --card: #8882; --rule: #8884;
color-scheme: inherit; color: inherit; font: inherit; max-width: 60rem;
.title { margin: 0; font-size: 1.1rem; font-weight: 600; }
.answer { font-size: 1rem; }
.facts { margin: 0.6rem 0; overflow: visible; }
.facts dt, .facts dd { float: none; width: auto; margin: 0; padding: 0; }
.facts dt { font-weight: 400; }
.facts dd { font-size: 1rem; }
.panels { grid-template-columns: repeat(auto-fit, minmax(min(100%, 22rem), 1fr)); gap: 1rem 2rem; }
.panels > figure { grid-column: auto; margin: 0; }
.panels .legend { margin: 0; padding: 0; list-style: none; }
figcaption, dt { opacity: 0.8; }
"""


def plots(page: str) -> str:
    """Return the title, the answer, the headline figures and the plots of `page`, but no table."""

    def parts(pattern: str) -> list[str]:
        return re.findall(pattern, page, re.DOTALL)

    # Nested in our class, the page's rules touch nothing else in the notebook.
    rules = re.sub(r"(?m)^\s*(:root|body) \{", "& {", parts("<style>(.*?)</style>")[0])
    title = parts("<h1>(.*?)</h1>")[0]
    headlines = parts('<p class="(?:answer|alarm).*?</p>|<ul class="points">.*?</ul>')
    headlines += parts('<dl class="facts">.*?</dl>')[:1]
    return (
        f"<style>.pascal-tiling {{{rules}}} div.pascal-tiling {{{_IN_A_CELL}}}</style>"
        f'<div class="pascal-tiling"><p class="title">{title}</p>{"".join(headlines)}'
        f'<div class="panels">{"".join(parts("<figure.*?</figure>"))}</div></div>'
    )
