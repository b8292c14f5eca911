"""Thirty tickets as a PDF, beside what WeasyPrint alone takes for the same pages."""

from benchmarks.timing import side_by_side
from problems.tickets import Blueprint, Dealer
from tmm_grader.cli.common import start_offline_django


def main() -> None:
    start_offline_django("ru")
    from tmm_grader.printing import papers, pdf

    def dealt() -> list[papers.Paper]:
        dealer = Dealer(Blueprint(), 1)
        return [
            papers.Paper(k, [problem.sheet for problem in dealer.deal(k)]) for k in range(1, 31)
        ]

    def printed(tickets: list[papers.Paper]) -> bytes:
        fresh = [papers.Paper(ticket.number, ticket.sheets) for ticket in tickets]
        return pdf.to_pdf(papers.html_parts("tickets", papers.Letterhead(), fresh))

    stored = dealt()
    (html,) = papers.html_parts("tickets", papers.Letterhead(), stored, whole=True)
    alone, from_stored, from_seed = side_by_side(
        3, lambda: pdf.lay_out(html).write_pdf(), lambda: printed(stored), lambda: printed(dealt())
    )
    print(f"  WeasyPrint alone, from finished HTML: {alone:.1f} s")
    print(f"  from stored tickets: {from_stored:.1f} s, {from_stored / alone:.2f} times that")
    print(f"  generating them too: {from_seed:.1f} s, {from_seed / alone:.2f} times that")
