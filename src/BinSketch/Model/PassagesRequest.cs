namespace BinSketch;

/// <summary>
/// A search for the passages that one text shares with the documents of a collection that keeps its content. Give
/// either <see cref="Text"/> or <see cref="Id"/>.
/// </summary>
public sealed record PassagesRequest
{
    /// <summary>The text to check.</summary>
    public string? Text { get; init; }

    /// <summary>The stored document to check. It is not compared with itself.</summary>
    public string? Id { get; init; }

    /// <summary>Texts that count neither as a passage nor towards a share, such as an assignment.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>The most documents to list, up to 100,000. The default is 10.</summary>
    public int? K { get; init; }

    /// <summary>The documents to compare with, as in <see cref="SearchRequest.Filter"/>.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Filter { get; init; } = [];

    /// <inheritdoc cref="SearchRequest.Conditions"/>
    public IReadOnlyList<Condition> Conditions { get; init; } = [];
}

/// <summary>A stored document that shares passages with the checked text.</summary>
/// <param name="Id">The document's id.</param>
/// <param name="Share">The share of the checked text's words that lie in these passages.</param>
/// <param name="Passages">In the order of the checked text.</param>
public sealed record PassageSource(string Id, double Share, IReadOnlyList<PassageMatch> Passages);

/// <summary>
/// A stretch of the checked text, and the stretch of a stored document that says the same. Offsets count code points
/// from 0, and an end is exclusive.
/// </summary>
public sealed record PassageMatch
{
    /// <summary>Where it starts in the checked text.</summary>
    public required int Start { get; init; }

    /// <summary>Where it ends in the checked text.</summary>
    public required int End { get; init; }

    /// <summary>Where it starts in the stored document.</summary>
    public required int OtherStart { get; init; }

    /// <summary>Where it ends in the stored document.</summary>
    public required int OtherEnd { get; init; }

    /// <summary>From 0 to 1. It is 1 only if both have the same words in the same order.</summary>
    public required double Score { get; init; }

    /// <summary>The passage as the checked text has it.</summary>
    public required string Text { get; init; }

    /// <summary>The passage as the stored document has it.</summary>
    public required string OtherText { get; init; }
}
