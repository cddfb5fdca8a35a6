using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;
using BinSketch.Wire.Requests;

namespace BinSketch.Cli.Commands;

/// <summary>The ways to give a query, of which at most one is used.</summary>
internal sealed class QueryFlags
{
    private readonly Argument<string?> _text = new("text")
    {
        Description = "A text to search with, in quotes.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _id = OptionFactory.Value<string>("--id", "id", "Search with a stored document.");
    private readonly Option<string> _file = OptionFactory.Value<string>(
        "--file",
        "path",
        "Search with a file's text; - is standard input."
    );
    private readonly Option<string> _encoding = OptionFactory.Value<string>(
        "--encoding",
        "name",
        "The encoding of --file, if it is not to be detected."
    );
    private readonly Option<string[]> _tokens = OptionFactory.Value<string[]>(
        "--token",
        "token",
        "Search with tokens, taken as they are. Repeatable."
    );
    private readonly Option<string> _indices = OptionFactory.Value<string>(
        "--indices",
        "3,17",
        "Search with integers."
    );
    private readonly Option<string[]> _categories = OptionFactory.Value<string[]>(
        "--category",
        "column:value",
        "Search with categories. Repeatable."
    );

    public void AddTo(Command command)
    {
        command.Add(_text);
        Array.ForEach<Option>([_id, _file, _encoding, _tokens, _indices, _categories], command.Add);
    }

    /// <summary>Null if none is given.</summary>
    public async Task<Query?> ReadAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        Symbol[] ways = [_text, _id, _file, _tokens, _indices, _categories];
        var given = Array.FindAll(ways, way => parsed.GetResult(way) is { Tokens.Count: > 0 });
        return given switch
        {
            [] => null,
            [var first, var second, ..] => throw new UsageException(
                $"Both {first.Name} and {second.Name} give a query. Give just one."
            ),
            [var way] when way == _id => Query.FromId(parsed.GetRequiredValue(_id)),
            [var way] when way == _file => Content.FromText(
                await ReadFileAsync(parsed.GetRequiredValue(_file), parsed, terminal, cancellation)
            ),
            [var way] when way == _tokens => Content.FromTokens(parsed.GetRequiredValue(_tokens)),
            [var way] when way == _indices => ReadIndices(parsed.GetRequiredValue(_indices)),
            [var way] when way == _categories => ReadCategories(parsed.GetRequiredValue(_categories)),
            _ => Content.FromText(parsed.GetValue(_text)!),
        };
    }

    private static Content ReadCategories(string[] pairs) =>
        UsageException.Guard(() =>
            Content.FromCategories(pairs.Select(pair => FilterType.SplitPair(pair, "category"))!)
        );

    private static Content ReadIndices(string list)
    {
        var withCommas = string.Join(',', list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries));
        return UsageException.Guard(() => ContentFields.Indices.Type.ReadUrl([withCommas], "indices"));
    }

    private async Task<string> ReadFileAsync(
        string path,
        ParseResult parsed,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        if (path != "-" && (Directory.Exists(path) || !Path.Exists(path)))
        {
            throw new IOException($"There is no file '{path}'. Give --file the path of one text file.");
        }

        await using var file = await InputFile.OpenAsync(path, terminal.PipedInput, Path.GetTempPath(), cancellation);
        var notes = new List<Notice>();
        var text = PlainText.Read(file, parsed.GetValue(_encoding), notes, cancellation);
        notes.ForEach(note => terminal.WriteMessage(note.InFlags(parsed).Message));
        return text;
    }
}
