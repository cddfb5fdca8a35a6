using System.Globalization;

namespace BinSketch.Cli.Output;

/// <summary>Prints the results of a search, with the columns that the search has values for.</summary>
internal static class ResultTable
{
    private const int MaxContentLength = 200;

    public static void Write(Terminal terminal, SearchRequest request, SearchAnswer answer)
    {
        (bool IsShown, string Heading, Func<SearchResult, object?> Cell)[] all =
        [
            (request.Query is null, "Query id", result => result.QueryId),
            (true, "Id", result => result.Id),
            (true, answer.Measure.ToString(), result => result.Score),
            (true, "Metadata", result => result.Metadata),
            (!answer.ExactScores, "Low", result => result.Low),
            (!answer.ExactScores, "High", result => result.High),
            (request.Explain, "Shared", SharedFeatures),
            (request.IncludeContent, "Content", StartOfContent),
        ];
        var columns = Array.FindAll(all, column => column.IsShown);
        terminal.WriteTable(
            Array.ConvertAll(columns, column => column.Heading),
            answer.Results.Select(result => Array.ConvertAll(columns, column => column.Cell(result)))
        );
    }

    private static string SharedFeatures(SearchResult result) =>
        string.Join(
            ", ",
            (result.Shared ?? []).Select(shared =>
                string.Create(CultureInfo.InvariantCulture, $"{shared.Feature} {shared.Share:0%}")
            )
        );

    private static string StartOfContent(SearchResult result)
    {
        var content = result switch
        {
            { Text: { } text } => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
            { Tokens: { } tokens } => string.Join(", ", tokens),
            { Indices: { } indices } => string.Join(", ", indices),
            _ => (result.Categories ?? result.Bits)?.ToString(),
        };
        return Excerpt.Of(content, MaxContentLength);
    }
}
