using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Client;
using BinSketch.Files.Paths;

namespace BinSketch.Cli.Commands;

/// <summary>
/// A command that calls a running service. It sets up the client, and maps failed calls to exit codes.
/// </summary>
internal abstract class ClientCommand : ToolCommand
{
    private const string DefaultUrl = "http://localhost:8080";

    private readonly Option<string> _url = OptionFactory.Value<string>(
        "--url",
        "address",
        $"The service's address. The default is BINSKETCH_URL, or {DefaultUrl}."
    );
    private readonly Option<string> _key = OptionFactory.Value<string>(
        "--key",
        "key",
        "The write key or the read key. The default is BINSKETCH_KEY, which other users cannot see."
    );
    private readonly Option<string> _collection = new("--collection", "-c")
    {
        HelpName = "name",
        Description = "The collection, if not 'default'.",
    };

    protected ClientCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        Options.Insert(0, _key);
        Options.Insert(0, _url);
    }

    protected Option[] ServiceOptions => [_url, _key, _collection];

    /// <summary>
    /// The command that this is a subcommand of. Its options count too, as in "collections --url … delete".
    /// </summary>
    private ClientCommand? Group => Parents.OfType<ClientCommand>().FirstOrDefault();

    protected void AddCollectionOption() => Options.Insert(0, _collection);

    protected virtual string? CollectionName(ParseResult parsed) => parsed.GetValue(_collection);

    protected abstract Task RunAsync(ParseResult parsed, BinSketchClient client, CancellationToken cancellation);

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var address = AddressOf(parsed);

        // Through a proxy, "localhost" would mean the proxy's own machine.
        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(15),
            UseProxy = !address.IsLoopback,
        };
        using var http = new HttpClient(handler) { BaseAddress = address, Timeout = Timeout.InfiniteTimeSpan };
        var client = WithKey(new BinSketchClient(http), parsed);
        client = WithCollection(client, CollectionName(parsed));
        await RunAsync(parsed, client, cancellation);
    }

    protected override (int Code, Notice Error)? Explain(Exception error, ParseResult parsed) =>
        error switch
        {
            ProblemException problem => (
                problem.Status is 429 or 502 or 503 or 504 ? ExitCode.Unavailable : ExitCode.Failed,
                Notice.Of(NoticeCode.Failed, WithAdvice(problem))
            ),
            HttpRequestException
            {
                HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError
            }
            or OperationCanceledException { InnerException: TimeoutException } => Unavailable(
                $"No service answers at {AddressOf(parsed).Authority}. "
                    + "Start one with 'binsketch serve', or name yours with --url or BINSKETCH_URL."
            ),
            HttpRequestException => Unavailable(
                $"The call to {AddressOf(parsed).Authority} failed. {error.Message} {error.InnerException?.Message}"
            ),
            _ => base.Explain(error, parsed),
        };

    private static (int, Notice) Unavailable(string message) =>
        (ExitCode.Unavailable, Notice.Of(NoticeCode.Unavailable, message.TrimEnd()));

    /// <summary>Names the tool's commands where the service names its routes.</summary>
    private static Wording WithAdvice(ProblemException problem) =>
        problem.Notice switch
        {
            _ when problem.Status == 401 => Notice.Of(
                NoticeCode.Unauthorized,
                $"The key is missing or wrong. Give it with {Mention.Option("key")} or BINSKETCH_KEY."
            ),
            { KnownCode: NoticeCode.CollectionNotFound } error =>
                $"{error} 'binsketch collections list' lists them, and 'binsketch collections create' creates one.",
            var error => error,
        };

    private static BinSketchClient WithCollection(BinSketchClient client, string? collection) =>
        collection switch
        {
            null => client,
            "" or "." or ".." => throw new UsageException(
                $"'{collection}' cannot name a collection. 'binsketch collections list' shows the names."
            ),
            _ => client.WithCollection(collection),
        };

    private BinSketchClient WithKey(BinSketchClient client, ParseResult parsed)
    {
        var key = parsed.GetValue(_key)
            ?? (Group is { } group ? parsed.GetValue(group._key) : null)
            ?? Environment.GetEnvironmentVariable("BINSKETCH_KEY");
        try
        {
            return string.IsNullOrWhiteSpace(key) ? client : client.WithKey(key.Trim());
        }
        catch (ArgumentException)
        {
            throw new UsageException(
                "The key has a character that is not printable ASCII. Check --key and BINSKETCH_KEY."
            );
        }
    }

    private Uri AddressOf(ParseResult parsed)
    {
        var text = parsed.GetValue(_url)
            ?? (Group is { } group ? parsed.GetValue(group._url) : null)
            ?? (Environment.GetEnvironmentVariable("BINSKETCH_URL") is { Length: > 0 } set ? set : DefaultUrl);
        var url = text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}";
        return Uri.TryCreate(url, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new UsageException($"'{text}' is no HTTP address. Give --url or BINSKETCH_URL as in {DefaultUrl}.");
    }

    /// <summary>Describes the client's collection; null if it does not exist.</summary>
    protected static async Task<CollectionInfo?> FindCollectionAsync(
        BinSketchClient client,
        CancellationToken cancellation
    )
    {
        try
        {
            return await client.DescribeCollectionAsync(cancellation);
        }
        catch (ProblemException problem) when (problem.Status == 404)
        {
            return null;
        }
    }
}
