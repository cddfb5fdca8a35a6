namespace BinSketch.Wire.Requests;

/// <summary>
/// The body of PUT /collections/{name}. Unlike <see cref="CollectionSettings"/>, it tells a setting that was left out
/// from one that was given its default value.
/// </summary>
/// <param name="Settings">The settings, with defaults for those left out.</param>
internal sealed record CollectionRequest(CollectionSettings Settings)
{
    /// <summary>The collection to take the settings from.</summary>
    public string? Like { get; init; }

    public bool GivesKeepFeatures { get; init; }

    public bool GivesKeepContent { get; init; }

    public bool GivesText { get; init; }
}
