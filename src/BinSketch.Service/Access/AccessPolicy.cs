using System.Net;
using System.Security.Cryptography;
using System.Text;
using BinSketch.Service.Configuration;

namespace BinSketch.Service.Access;

/// <summary>Who may do what, which depends on the settings and on where the server listens.</summary>
internal sealed class AccessPolicy
{
    private readonly byte[]? _writeDigest;
    private readonly byte[]? _readDigest;

    /// <summary>Makes a write key if one is needed and none is set.</summary>
    public AccessPolicy(
        AuthSettings settings,
        IEnumerable<string> addresses,
        string dataDirectory,
        Func<string, string>? shareKey = null
    )
    {
        var writeKey = settings.WriteKey;
        var local = addresses.All(IsLocal);
        _readDigest = Digest(settings.ReadKey);
        if (string.IsNullOrEmpty(writeKey) && (_readDigest is not null || !(local || settings.AllowAnonymous)))
        {
            KeyPath = KeyFile.PathIn(dataDirectory);
            var (key, isNew) = KeyFile.ReadOrCreate(KeyPath, shareKey);
            writeKey = key;
            NewKey = isNew ? key : null;
        }

        _writeDigest = Digest(writeKey);
        RequiresLocalHost = !RequiresKey && !settings.AllowAnonymous;
    }

    public bool RequiresKey => _writeDigest is not null;

    /// <summary>
    /// Whether the Host header must name this machine. That defeats DNS rebinding, where a web site points its own name
    /// at loopback.
    /// </summary>
    public bool RequiresLocalHost { get; }

    /// <summary>Where the write key is kept, if the service made it.</summary>
    public string? KeyPath { get; }

    /// <summary>The write key, if this start made it.</summary>
    public string? NewKey { get; }

    public static bool IsLocalHost(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>
    /// What a key allows. Its digest is compared with both keys' in constant time, so that timing reveals neither a
    /// key's content nor its length.
    /// </summary>
    public Right RightOf(string? key)
    {
        var digest = Digest(key);
        if (digest is null)
        {
            return Right.None;
        }

        var writes = CryptographicOperations.FixedTimeEquals(digest, _writeDigest);
        var reads = CryptographicOperations.FixedTimeEquals(digest, _readDigest);
        if (writes)
        {
            return Right.Write;
        }

        return reads ? Right.Read : Right.None;
    }

    private static bool IsLocal(string address)
    {
        var binding = BindingAddress.Parse(address);
        return binding.IsUnixPipe || binding.IsNamedPipe || IsLocalHost(binding.Host);
    }

    private static byte[]? Digest(string? key) =>
        string.IsNullOrEmpty(key) ? null : SHA256.HashData(Encoding.UTF8.GetBytes(key));
}
