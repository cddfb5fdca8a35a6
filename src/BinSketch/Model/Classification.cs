using BinSketch.Model;

namespace BinSketch;

/// <summary>The label that a query's nearest neighbours vote for.</summary>
public sealed record Classification
{
    /// <summary>The label with the most weight; null if no document voted.</summary>
    public string? Label { get; init; }

    /// <summary>The winner's share of all weight, from 0 to 1; null if no document voted.</summary>
    public double? Confidence { get; init; }

    /// <summary>The most weight first. Of two labels that tie, that of the nearer neighbour comes first.</summary>
    public required IReadOnlyList<Vote> Votes { get; init; }

    /// <summary>The documents that voted, best first.</summary>
    public required IReadOnlyList<SearchResult> Neighbours { get; init; }

    /// <summary>Counts the votes of the results of <see cref="ClassifyRequest.ToSearch"/>.</summary>
    internal static Classification Of(ClassifyRequest request, SearchAnswer answer)
    {
        var voters = answer.Results.Select(result => (result.Metadata!.TextOf(request.Label)!, result.Score));
        var votes = Voting.Count(request.Measure, voters);
        return new()
        {
            Label = votes.FirstOrDefault()?.Label,
            Confidence = Voting.Confidence(votes),
            Votes = votes,
            Neighbours = answer.Results,
        };
    }
}

/// <summary>The weight of the neighbours that have one label.</summary>
/// <param name="Label">A string's text, or any other value as it is written.</param>
/// <param name="Weight">The sum of their similarities; for Hamming, of 1 / (1 + distance).</param>
public sealed record Vote(string Label, double Weight);
