using System.CommandLine;

namespace BinSketch.Cli.Parsing;

/// <summary>One option for each of <see cref="CollectionSettings"/>.</summary>
internal sealed class SettingsFlags
{
    private readonly Option<ulong?> _seed = OptionFactory.Value<ulong?>(
        "--seed",
        "number",
        "Fixes the mapping from features to bits. Random by default."
    );
    private readonly Option<int?> _sketchBits = OptionFactory.Value<int?>(
        "--sketch-bits",
        "width",
        "One width for all sketches. By default each is fitted to its document."
    );
    private readonly Option<int?> _sparsity = OptionFactory.Value<int?>(
        "--sparsity",
        "count",
        "Instead of a width: the most features that a document has."
    );
    private readonly Option<double?> _error = OptionFactory.Value<double?>(
        "--error-probability",
        "p",
        "With --sparsity: the error probability; 0.1 by default."
    );
    private readonly Option<bool> _sketchOnly = OptionFactory.Flag(
        "--sketch-only",
        "Keep no features, so that all scores are estimates. Needs a fixed width."
    );
    private readonly Option<bool> _keepContent = OptionFactory.Flag(
        "--keep-content",
        "Store each document's content too. Whoever can search the collection can then read it."
    );

    private readonly TextFlags _text = new();
    private readonly Option<int?> _shards = OptionFactory.Value<int?>(
        "--shards",
        "count",
        "The number of shards. A single node does not use it."
    );

    public Option[] All => [_seed, _sketchBits, _sparsity, _error, _sketchOnly, _keepContent, .. _text.All, _shards];

    /// <summary>A new copy keeps content as its original does, so that flag would say nothing.</summary>
    public Option[] ForCopy => [.. All.Where(flag => flag != _keepContent)];

    public CollectionSettings Read(ParseResult parsed) =>
        ReadShared(parsed) with
        {
            KeepContent = parsed.GetValue(_keepContent),
        };

    /// <summary>The settings of a copy, where a flag that is left out keeps what a collection has.</summary>
    public CollectionSettings ReadForCopy(ParseResult parsed, CollectionInfo defaults)
    {
        var given = ReadShared(parsed);
        return given with
        {
            KeepFeatures = given.KeepFeatures && defaults.KeepFeatures,
            KeepContent = defaults.KeepContent,
            Text = _text.Read(parsed, defaults.Text),
        };
    }

    private CollectionSettings ReadShared(ParseResult parsed) =>
        new()
        {
            Seed = parsed.GetValue(_seed),
            SketchBits = parsed.GetValue(_sketchBits),
            Sparsity = parsed.GetValue(_sparsity),
            ErrorProbability = parsed.GetValue(_error),
            KeepFeatures = !parsed.GetValue(_sketchOnly),
            Text = _text.Read(parsed),
            Shards = parsed.GetValue(_shards),
        };
}
