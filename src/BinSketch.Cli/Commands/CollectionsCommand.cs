using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Client;
using BinSketch.Files.Paths;
using BinSketch.Model;

namespace BinSketch.Cli.Commands;

/// <summary>Manages collections. Without a subcommand, it lists them.</summary>
internal sealed class CollectionsCommand : ClientCommand
{
    public CollectionsCommand(Terminal terminal)
        : this("collections", "List, show, create, copy and delete collections.", terminal)
    {
        Add(new CollectionsCommand("list", "List the collections.", terminal));
        Add(new Show(terminal));
        Add(new Create(terminal));
        Add(new Copy(terminal));
        Add(new Delete(terminal));
    }

    private CollectionsCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal) { }

    protected override async Task RunAsync(ParseResult parsed, BinSketchClient client, CancellationToken cancellation)
    {
        var all = await client.ListCollectionsAsync(cancellation);
        if (WantsJson(parsed))
        {
            Terminal.WriteJson(all);
            return;
        }

        Terminal.WriteTable(
            ["Name", "Documents", "Memory (bytes)", "Width"],
            all.Select(info =>
                new object?[] { info.Name, info.Documents, info.MemoryBytes, info.SketchBits ?? (object)"adaptive" }
            )
        );
    }

    private abstract class Named : ClientCommand
    {
        private readonly Argument<string> _name = new("name") { Description = "The collection's name." };

        protected Named(string name, string description, Terminal terminal)
            : base(name, description, terminal) => Add(_name);

        protected override string? CollectionName(ParseResult parsed) => parsed.GetRequiredValue(_name);

        protected void Write(ParseResult parsed, CollectionInfo info)
        {
            if (WantsJson(parsed))
            {
                Terminal.WriteJson(info);
                return;
            }

            object?[][] rows =
            [
                ["name", info.Name],
                ["documents", info.Documents],
                ["memoryBytes", info.MemoryBytes],
                ["saturated", info.Saturated],
                ["seed", info.Seed],
                ["sketchBits", info.SketchBits ?? (object)"adaptive"],
                ["sparsity", info.Sparsity],
                ["errorProbability", info.ErrorProbability?.ToString(null, null)],
                ["keepFeatures", info.KeepFeatures],
                ["keepContent", info.KeepContent],
                ["text.unit", info.Text.Unit],
                ["text.shingle", info.Text.Shingle],
                ["mappingVersion", info.MappingVersion],
                ["unicodeVersion", info.UnicodeVersion],
            ];
            Terminal.WriteTable(["Field", "Value"], rows.Where(row => row[1] is not null));
        }
    }

    private sealed class Show(Terminal terminal) : Named("show", "Show a collection's settings and size.", terminal)
    {
        protected override async Task RunAsync(
            ParseResult parsed,
            BinSketchClient client,
            CancellationToken cancellation
        ) => Write(parsed, await client.DescribeCollectionAsync(cancellation));
    }

    private sealed class Create : Named
    {
        private readonly SettingsFlags _settings = new();
        private readonly Option<string> _like = OptionFactory.Value<string>(
            "--like",
            "collection",
            "Take the settings and the seed of another collection, so that the two can be compared."
        );

        public Create(Terminal terminal)
            : base("create", "Create a collection, or give an empty one new settings.", terminal) =>
            Array.ForEach([.. _settings.All, _like], Add);

        protected override async Task RunAsync(
            ParseResult parsed,
            BinSketchClient client,
            CancellationToken cancellation
        )
        {
            var like = parsed.GetValue(_like);
            if (like is not null && OptionFactory.FirstGiven(parsed, _settings.All) is { } setting)
            {
                throw new UsageException($"--like takes every setting from '{like}'. Remove it, or {setting.Name}.");
            }

            var info = like is null
                ? await client.CreateCollectionAsync(_settings.Read(parsed), cancellation)
                : await client.CreateCollectionLikeAsync(like, cancellation);
            Write(parsed, info);
        }
    }

    private sealed class Copy : Named
    {
        private readonly Argument<string> _to = new("to") { Description = "The name of a new or an empty collection." };
        private readonly SettingsFlags _settings = new();

        public Copy(Terminal terminal)
            : base(
                "copy",
                "Fill a new or an empty collection from one that keeps content. No flag has its default here: "
                    + "a new collection takes the original's settings, and an empty one keeps its own.",
                terminal
            )
        {
            Add(_to);
            Array.ForEach(_settings.ForCopy, Add);
        }

        protected override async Task RunAsync(
            ParseResult parsed,
            BinSketchClient client,
            CancellationToken cancellation
        )
        {
            var target = client.WithCollection(parsed.GetRequiredValue(_to));
            var defaults = await FindCollectionAsync(target, cancellation)
                ?? await client.DescribeCollectionAsync(cancellation);
            var settings = _settings.ReadForCopy(parsed, defaults);
            await client.CopyCollectionAsync(target.Collection, settings, progress: null, cancellation);
            Write(parsed, await target.DescribeCollectionAsync(cancellation));
        }
    }

    private sealed class Delete(Terminal terminal)
        : Named("delete", "Delete a collection and its documents, without asking. 'default' is only emptied.", terminal)
    {
        protected override async Task RunAsync(
            ParseResult parsed,
            BinSketchClient client,
            CancellationToken cancellation
        )
        {
            await client.DeleteCollectionAsync(cancellation);
            if (WantsJson(parsed))
            {
                Terminal.WriteJson(new { Name = client.Collection });
            }
            else
            {
                Terminal.WriteMessage(
                    $"{(client.Collection == CollectionDefinition.DefaultName ? "Emptied" : "Deleted")} "
                        + $"the collection '{client.Collection}'."
                );
            }
        }
    }
}
