using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Client;
using BinSketch.Files.Paths;
using BinSketch.Wire.Requests;

namespace BinSketch.Cli.Commands;

/// <summary>Searches, and warns if the answer is empty, truncated, estimated or possibly incomplete.</summary>
internal sealed class SearchCommand : ClientCommand
{
    private readonly QueryFlags _query = new();
    private readonly SearchFlags _search = new("The most results: 10 by default, or 1,000 with a threshold.");
    private readonly Option<string[]> _filter = new("--filter")
    {
        HelpName = "key:value",
        Description = """Only documents with this metadata; or JSON, as {"year":{"gte":2020}}. Repeatable.""",
    };

    public SearchCommand(Terminal terminal)
        : base("search", "Find what is like a query; with only a threshold, list the similar pairs.", terminal)
    {
        AddCollectionOption();
        _query.AddTo(this);
        Array.ForEach<Option>([.. _search.All, _filter], Add);
    }

    protected override async Task RunAsync(ParseResult parsed, BinSketchClient client, CancellationToken cancellation)
    {
        var comparison = _search.Read(parsed);
        var filter = UsageException.Guard(() => FilterType.Parse(parsed.GetValue(_filter) ?? [], "filter"));
        var request = new SearchRequest
        {
            Query = await _query.ReadAsync(parsed, Terminal, cancellation),
            Comparison = comparison,
            K = parsed.GetValue(_search.K),
            Filter = filter.Equal,
            Conditions = filter.Conditions,
        };
        if (request is { Query: null, Threshold: null })
        {
            throw new UsageException(
                "Give a query, such as a text in quotes or --id; or list the similar pairs with --threshold 0.8."
            );
        }

        var answer = await client.SearchAsync(request, cancellation);
        if (WantsJson(parsed))
        {
            Terminal.WriteJson(answer);
        }
        else if (answer.Results.Count > 0)
        {
            // Only pairs have a query id, and only estimates have an interval.
            var firstColumn = request.Query is null ? 0 : 1;
            var endColumn = answer.ExactScores ? 4 : 6;
            var columns = firstColumn..endColumn;
            string[] headings = ["Query id", "Id", answer.Measure.ToString(), "Metadata", "Low", "High"];
            Terminal.WriteTable(
                headings[columns],
                answer.Results.Select(hit =>
                    new object?[] { hit.QueryId, hit.Id, hit.Score, hit.Metadata, hit.Low, hit.High }[columns]
                )
            );
        }

        foreach (var caveat in Caveats(answer))
        {
            Terminal.WriteMessage(caveat);
        }
    }

    private static IEnumerable<string> Caveats(SearchAnswer answer)
    {
        if (answer.Results.Count == 0)
        {
            yield return "No document matches.";
        }

        if (answer.Truncated)
        {
            yield return $"Cut off: more than these {answer.Results.Count:N0} meet the threshold. "
                + $"Raise -k, up to {SearchRequest.MaxK:N0}, or tighten the threshold.";
        }

        if (!answer.ExactScores)
        {
            yield return "The scores are estimates, with 95% intervals, so matches may be missing or wrong.";
        }
        else if (!answer.Complete)
        {
            // The tool may be calling an older service, whose auto mode could give up its proof.
            yield return "Not proven complete: the scores are true, but better matches may exist. "
                + "--mode exact finds them.";
        }

        if (answer.Results.Any(result => result.Saturated == true))
        {
            yield return "Some sketches are saturated, so their estimates are noise. "
                + "Use a collection with wider sketches.";
        }
    }
}
