using System.Security.Cryptography;
using BinSketch.Features.Text;
using BinSketch.Model;
using BinSketch.Sketching;

namespace BinSketch.Engine;

/// <summary>Checks a collection's name and settings, and fills in what they leave open.</summary>
internal static class Definitions
{
    private const int MaxNameLength = 128;
    private const int MaxShards = 4096;
    private const double DefaultErrorProbability = 0.1;

    public static CollectionDefinition Resolve(string name, CollectionSettings settings)
    {
        var problems = Problems(name, settings).ToList();
        if (problems.Count > 0)
        {
            throw BinSketchException.Invalid(Wording.Join(" ", problems));
        }

        double? errorProbability = settings.Sparsity is null
            ? null
            : settings.ErrorProbability ?? DefaultErrorProbability;
        var width = settings.Sparsity is { } sparsity
            ? Width.ByTheorem(sparsity, errorProbability!.Value)
            : (double?)settings.SketchBits;
        if (width > Width.MaxFixed)
        {
            throw BinSketchException.Invalid(
                $"This {Mention.Option("sparsity")} asks for {width:N0} bits, over the limit of {Width.MaxFixed:N0}. "
                    + $"Lower it, or leave it out for adaptive widths."
            );
        }

        return new()
        {
            Name = name,
            Seed = settings.Seed ?? BitConverter.ToUInt64(RandomNumberGenerator.GetBytes(8)) >> 11,
            SketchBits = (int?)width,
            Sparsity = settings.Sparsity,
            ErrorProbability = errorProbability,
            KeepFeatures = settings.KeepFeatures,
            KeepContent = settings.KeepContent,
            Text = settings.Text,
            Shards = settings.Shards,
            MappingVersion = Mapping.Version,
            UnicodeVersion = UnicodeText.Version,
        };
    }

    /// <summary>The settings that give another collection the same definition.</summary>
    public static CollectionSettings SettingsOf(CollectionDefinition definition) =>
        new()
        {
            Seed = definition.Seed,
            SketchBits = definition.Sparsity is null ? definition.SketchBits : null,
            Sparsity = definition.Sparsity,
            ErrorProbability = definition.ErrorProbability,
            KeepFeatures = definition.KeepFeatures,
            KeepContent = definition.KeepContent,
            Text = definition.Text,
            Shards = definition.Shards,
        };

    /// <summary>The settings in which two collections would store the same document differently.</summary>
    public static List<string> Differences(CollectionDefinition a, CollectionDefinition b)
    {
        (string Name, bool Differs)[] settings =
        [
            ("seed", a.Seed != b.Seed),
            ("sketchBits", a.SketchBits != b.SketchBits),
            ("keepFeatures", a.KeepFeatures != b.KeepFeatures),
            ("keepContent", a.KeepContent != b.KeepContent),
            ("text", a.Text != b.Text),
        ];
        return [.. settings.Where(setting => setting.Differs).Select(setting => setting.Name)];
    }

    public static BinSketchException Unknown(string name) =>
        new(
            ErrorKind.NotFound,
            Notice.Of(NoticeCode.CollectionNotFound, $"There is no collection '{DocumentId.Excerpt(name)}'.")
        );

    public static BinSketchException Conflict(string name, List<string> differences)
    {
        var settings = Wording.Join(", ", differences.Select(setting => (Wording)$"{Mention.Option(setting)}"));
        return new(
            ErrorKind.Conflict,
            $"The collection '{name}' holds documents with other settings ({settings}), and only an empty one can "
                + $"change those. Use another collection, or delete this one first."
        );
    }

    /// <summary>Refuses a collection that this version would sketch differently from the one that stored it.</summary>
    public static void RequireKnownMapping(CollectionDefinition definition)
    {
        if (definition.MappingVersion != Mapping.Version || definition.UnicodeVersion != UnicodeText.Version)
        {
            throw new BinSketchException(
                ErrorKind.Conflict,
                $"The collection '{definition.Name}' has mapping version {definition.MappingVersion} with "
                    + $"Unicode {definition.UnicodeVersion}, which this version of BinSketch does not know. "
                    + "Upgrade BinSketch."
            );
        }
    }

    private static IEnumerable<Wording> Problems(string name, CollectionSettings settings)
    {
        if (
            name.Length is 0 or > MaxNameLength
            || name[0] == '.'
            || !name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.')
        )
        {
            yield return $"A collection's name has 1 to {MaxNameLength} letters, digits, '-', '_' or '.', and does not "
                + "start with '.'.";
        }

        if (settings is { SketchBits: not null, Sparsity: not null })
        {
            yield return $"Give {Mention.Option("sketchBits")} or {Mention.Option("sparsity")}, not both.";
        }

        if (settings.SketchBits is < Width.MinFixed or > Width.MaxFixed)
        {
            yield return $"{Mention.Option("sketchBits")} must be from {Width.MinFixed} to {Width.MaxFixed:N0}.";
        }

        if (settings.Sparsity < 1)
        {
            yield return $"{Mention.Option("sparsity")} must be 1 or more.";
        }

        if (settings.ErrorProbability is not (null or (> 0 and < 1)))
        {
            yield return $"{Mention.Option("errorProbability")} must be between 0 and 1, such as 0.1.";
        }

        if (settings is { ErrorProbability: not null, Sparsity: null })
        {
            yield return $"{Mention.Option("errorProbability")} needs a {Mention.Option("sparsity")}.";
        }

        if (settings is { KeepFeatures: false, SketchBits: null, Sparsity: null })
        {
            yield return $"A collection that keeps no features needs a fixed width. "
                + $"Give {Mention.Option("sketchBits")} or {Mention.Option("sparsity")}.";
        }

        if (settings.Text is not { Unit: TextUnit.Word or TextUnit.Char, Shingle: >= 1 and <= TextOptions.MaxShingle })
        {
            yield return $"The text settings need a {Mention.Option("unit")} of word or char, "
                + $"and a {Mention.Option("shingle")} from 1 to {TextOptions.MaxShingle}.";
        }

        if (settings.Shards is < 1 or > MaxShards)
        {
            yield return $"{Mention.Option("shards")} must be from 1 to {MaxShards:N0}.";
        }
    }
}
