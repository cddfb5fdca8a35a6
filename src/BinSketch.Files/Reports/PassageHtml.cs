using BinSketch.Files.Outputs;
using BinSketch.Files.Passages;

namespace BinSketch.Files.Reports;

/// <summary>Renders a <see cref="PassageView"/>.</summary>
internal static class PassageHtml
{
    public static Html Of(PassageView view) =>
        Documents(view.Documents) + Html.If(view.Pairs is not [], Pairs(view.Pairs));

    private static Html Documents(List<DocumentView> documents)
    {
        var sharing = documents.FindAll(listed => listed.Document.Share > 0);
        var clear = documents.FindAll(listed => listed.Document is { Share: 0, Words: > 0 });
        Html table = $"""
            <p>A shared passage is evidence for a person to judge. It does not say who copied from whom, and it may be
            a proper quotation.</p>
            <table class="documents">
            <thead><tr><th>Document</th><th>Found elsewhere</th><th class="number">Words</th><th>In</th></tr></thead>
            <tbody>{Html.Each(sharing, RowOf)}</tbody>
            </table>
            """;
        var ids = Html.Each(clear, listed => $"<li><bdi>{listed.Document.Id}</bdi></li>\n");
        return $"""
            <section id="documents">
            <h2>Documents</h2>
            {(sharing is [] ? Html.Of($"<p>No shared passage was found.</p>") : table)}
            {Html.If(clear is not [], $"""<h3>Without a shared passage</h3><ul class="names">{ids}</ul>""")}
            </section>

            """;
    }

    private static Html RowOf(DocumentView listed)
    {
        var document = listed.Document;
        var more = document.OtherCount - document.Others.Count;
        var others = document.Others.Zip(listed.Pairs, OtherOf);
        return $"""
            <tr><th><bdi>{document.Id}</bdi></th>
            <td class="share"><b>{Fractions.Percent(document.Share)}</b>
            <svg aria-hidden="true"><rect width="{document.Share * 100:0.#}%" height="100%"/></svg></td>
            <td class="number">{document.Words:N0}</td>
            <td><ul class="names">{others}{Html.If(more > 0, $"<li>and {more:N0} more</li>")}</ul></td></tr>

            """;
    }

    private static Html OtherOf(OtherShare other, int? pair)
    {
        Html text = $"<bdi>{other.Id}</bdi> {Fractions.Percent(other.Share)}";
        return $"<li>{(pair is { } number ? Html.Of($"""<a href="#pair-{number}">{text}</a>""") : text)}</li>";
    }

    private static Html Pairs(List<PairView> pairs) =>
        $"""
            <section id="pairs">
            <h2>Pairs</h2>
            <p class="legend"><span><span class="label">1 =</span><mark class="verbatim">The same words</mark></span>
            <span><span class="label">2 ≈</span><mark class="reworded">Reworded, </mark><mark
            class="changed">with changed words in italics</mark></span>
            <span>A passage's number leads to its counterpart.</span></p>
            {pairs.Select((pair, index) => PairOf(pair, index + 1))}
            </section>

            """;

    private static Html PairOf(PairView pair, int number)
    {
        var verbatim = pair.Scores.Count(score => score == 1);
        var reworded = pair.Scores.Length - verbatim;
        var same = Html.If(verbatim > 0, $"{Wording.Count(verbatim, "passage")} with the same words. ");
        var changed = Html.If(reworded > 0, $"{Wording.Count(reworded, "reworded passage")}. ");
        var unmarked = Html.If(pair.Unmarked > 0, $"{pair.Unmarked:N0} shorter ones are not marked. ");
        return $"""
            <article id="pair-{number}">
            <h3><bdi>{pair.Left.Id}</bdi> and <bdi>{pair.Right.Id}</bdi></h3>
            <p class="quiet">{same}{changed}{unmarked}<a class="back" href="#documents">All documents</a></p>
            <div class="sides">{SideOf(pair.Left, "a", "b")}{SideOf(pair.Right, "b", "a")}</div>
            </article>

            """;

        Html SideOf(PairSide side, string own, string other)
        {
            var share = side.Share is { } part ? $"{Fractions.Percent(part)} in these passages" : "reference";
            return MarkedTextHtml.Pane(
                $"""<bdi>{side.Id}</bdi> <span class="quiet">{share}</span>""",
                MarkedTextHtml.Of(side.Text, passage => LabelOf(passage, own, other))
            );
        }

        Html LabelOf(int passage, string own, string other)
        {
            var score = pair.Scores[passage - 1];
            var (sign, title) =
                score == 1 ? ("=", "The same words") : ("≈", $"Reworded, score {Math.Min(score, 0.99):0.00}");
            Html link =
                $"""id="p{number}{own}{passage}" href="#p{number}{other}{passage}" title="{title}" dir="ltr" """;
            return $"""<a class="label" {link}>{passage} {sign}</a>""";
        }
    }
}
