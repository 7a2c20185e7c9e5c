"""The baseline for feature grammars: prints NLTK's count and seconds for each line of input."""

import sys
import time
from pathlib import Path

from nltk.grammar import FeatureGrammar
from nltk.parse import FeatureChartParser


def main(path: str) -> None:
    grammar = FeatureGrammar.fromstring(Path(path).read_text("latin-1"))
    parser = FeatureChartParser(grammar, max_time=None)
    for line in sys.stdin:
        started = time.process_time()
        chart = parser.chart_parse(line.split())
        seconds = time.process_time() - started
        print(sum(1 for _ in chart.parses(grammar.start())), seconds, flush=True)


main(sys.argv[1])
