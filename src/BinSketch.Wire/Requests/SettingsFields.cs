using BinSketch.Wire.Fields;

namespace BinSketch.Wire.Requests;

/// <summary>A collection's settings, as the body of PUT /collections/{name}.</summary>
internal static class SettingsFields
{
    private static readonly Field<string> Like = new(
        "like",
        FieldTypes.String,
        "Another collection, whose settings and seed this one gets, so that `against` can compare the two. "
            + "Any other setting but `shards` must agree with it."
    );

    private static readonly FieldTable<TextOptions> TextTable = new FieldTable<TextOptions>(new())
        .With(
            new Field<TextUnit>("unit", FieldTypes.Enum<TextUnit>(), "What the text is cut into."),
            text => text.Unit,
            (text, value) => text with { Unit = value }
        )
        .With(
            new Field<int>("shingle", FieldTypes.Integer, "How many consecutive units make one feature, from 1 to 64."),
            text => text.Shingle,
            (text, value) => text with { Shingle = value }
        )
        .With(
            new Field<bool>("foldAccents", FieldTypes.Boolean, "Whether accents vanish, so that Café is cafe."),
            text => text.FoldAccents ? true : null,
            (text, value) => text with { FoldAccents = value }
        )
        .With(
            new Field<bool>("symbols", FieldTypes.Boolean, "Whether symbols count in words, so that C++ is not C#."),
            text => text.Symbols ? true : null,
            (text, value) => text with { Symbols = value }
        );

    private static readonly BodyTable<TextOptions> TextBody = new(TextTable)
    {
        SchemaName = "TextOptions",
        Description = "How a collection turns text into features.",
        AnswerType = typeof(TextOptions),
        Subject = "'text'",
        Expected = """an object, such as {"unit": "word", "shingle": 3}""",
    };

    private static readonly FieldTable<CollectionRequest> Table = new FieldTable<CollectionRequest>(new(new()))
        .With(
            new Field<ulong>(
                "seed",
                FieldTypes.Unsigned,
                "Fixes the mapping from features to bits. Null draws one at random, below 2^53."
            ),
            request => request.Settings.Seed,
            (request, value) => request with { Settings = request.Settings with { Seed = value } }
        )
        .With(
            new Field<int>(
                "sketchBits",
                FieldTypes.Integer,
                "One width for every sketch, from 64 bits up. Null fits each sketch to its document."
            ),
            request => request.Settings.SketchBits,
            (request, value) => request with { Settings = request.Settings with { SketchBits = value } }
        )
        .With(
            new Field<int>(
                "sparsity",
                FieldTypes.Integer,
                "Instead of a width: the most features that a document has, for the paper's Theorem 1."
            ),
            request => request.Settings.Sparsity,
            (request, value) => request with { Settings = request.Settings with { Sparsity = value } }
        )
        .With(
            new Field<double>(
                "errorProbability",
                FieldTypes.Number,
                "With a sparsity: the theorem's error probability, between 0 and 1. The default is 0.1."
            ),
            request => request.Settings.ErrorProbability,
            (request, value) => request with { Settings = request.Settings with { ErrorProbability = value } }
        )
        .With(
            new Field<bool>(
                "keepFeatures",
                FieldTypes.Boolean,
                "False stores sketches alone, as in the paper. That needs a fixed width, and all scores are estimates."
            ),
            request => request.Settings.KeepFeatures,
            (request, value) =>
                request with
                {
                    Settings = request.Settings with { KeepFeatures = value },
                    GivesKeepFeatures = true,
                }
        )
        .With(
            new Field<bool>(
                "keepContent",
                FieldTypes.Boolean,
                "Whether each document's content is stored too, compressed. Whoever can search can then read it."
            ),
            request => request.Settings.KeepContent || request.GivesKeepContent ? request.Settings.KeepContent : null,
            (request, value) =>
                request with
                {
                    Settings = request.Settings with { KeepContent = value },
                    GivesKeepContent = true,
                }
        )
        .With(
            new Field<TextOptions>("text", FieldTypes.Object(TextBody), "How text is cut into features."),
            request => request.Settings.Text,
            (request, value) => request with { Settings = request.Settings with { Text = value }, GivesText = true }
        )
        .With(
            new Field<int>(
                "shards",
                FieldTypes.Integer,
                "The number of shards in a cluster, from 1 to 4,096; the default is 12. "
                    + "A single node accepts it and does not use it."
            ),
            request => request.Settings.Shards,
            (request, value) => request with { Settings = request.Settings with { Shards = value } }
        )
        .With(Like, request => request.Like, (request, value) => request with { Like = value });

    /// <summary>A body of "like" alone, without the defaults that could contradict the other collection.</summary>
    public static readonly BodyTable<string> LikeBody = new(
        new FieldTable<string>("").With(Like, name => name, (_, name) => name)
    )
    {
        SchemaName = "LikeBody",
        Description = Like.Description,
        Subject = "The settings",
        Expected = """a JSON object, such as {"like": "default"}""",
    };

    public static readonly BodyTable<CollectionRequest> Body = new(Table)
    {
        SchemaName = "CollectionSettings",
        Description = "How a collection sketches its documents. The defaults need no tuning.",
        Subject = "The settings",
        Expected = """a JSON object, such as {"seed": 42}""",
    };
}
