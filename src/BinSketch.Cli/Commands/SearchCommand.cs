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

    private readonly Option<int?> _offset = OptionFactory.Value<int?>(
        "--offset",
        "count",
        "Skip this many of the best results."
    );

    private readonly Option<double?> _maxScore = OptionFactory.Value<double?>(
        "--max-score",
        "score",
        "Leave out the results that score above this; for hamming, those that are nearer."
    );

    private readonly Option<bool> _explain = OptionFactory.Flag(
        "--explain",
        "Show the features that each result shares with the query."
    );

    private readonly Option<bool> _content = OptionFactory.Flag(
        "--content",
        "Show the start of each result's kept content; with --json, all of it."
    );

    public SearchCommand(Terminal terminal)
        : base("search", "Find what is like a query; with only a threshold, list the similar pairs.", terminal)
    {
        AddCollectionOption();
        _query.AddTo(this);
        Array.ForEach<Option>([.. _search.All, _filter, _offset, _maxScore, _explain, _content], Add);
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
            Offset = parsed.GetValue(_offset),
            MaxScore = parsed.GetValue(_maxScore),
            Explain = parsed.GetValue(_explain),
            IncludeContent = parsed.GetValue(_content),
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
            ResultTable.Write(Terminal, request, answer);
        }

        foreach (var caveat in Caveats(request, answer))
        {
            Terminal.WriteMessage(caveat);
        }
    }

    private static IEnumerable<string> Caveats(SearchRequest request, SearchAnswer answer)
    {
        if (answer.Results.Count == 0)
        {
            yield return request switch
            {
                { Offset: > 0 } => $"No match is left after the {request.Offset:N0} that --offset skips.",
                { MaxScore: not null } => "No document matches within --max-score.",
                _ => "No document matches.",
            };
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
