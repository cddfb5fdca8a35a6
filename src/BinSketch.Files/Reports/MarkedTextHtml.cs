namespace BinSketch.Files.Reports;

/// <summary>Renders marked texts.</summary>
internal static class MarkedTextHtml
{
    /// <param name="text">The text.</param>
    /// <param name="label">Renders what stands before a passage, from its number.</param>
    public static Html Of(MarkedText text, Func<int, Html>? label = null) =>
        Html.Each(text.Pieces, piece => Html.Each(piece.Passages, number => label!(number)) + PieceOf(piece));

    /// <summary>One side of a comparison: a heading over a text that scrolls by itself.</summary>
    public static Html Pane(Html heading, Html text) =>
        $"""<div class="pane"><h4>{heading}</h4><div class="text" dir="auto" tabindex="0">{text}</div></div>""";

    private static Html PieceOf(TextPiece piece) =>
        piece.Kind switch
        {
            PieceKind.Plain => Html.Of($"{piece.Text}"),
            PieceKind.Folded => Html.Of($"<details><summary>Show more</summary>{piece.Text}</details>"),
            PieceKind.Omitted => Html.Of($"""<span class="omitted">{piece.Omitted:N0} characters left out</span>"""),
            var kind => Html.Of($"""<mark class="{Wording.NameOf(kind)}">{piece.Text}</mark>"""),
        };
}
