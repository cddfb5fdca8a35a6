using System.Net;
using System.Net.Sockets;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cluster;

public sealed class StartTests
{
    [Theory]
    [InlineData("Postgres=secret", "Cluster:Postgres is malformed")]
    [InlineData("Postgres={database};Username=stranger;Password=secret", "Check BinSketch:Cluster:Postgres")]
    [InlineData("Replicas=0", "Cluster:Replicas must be")]
    [InlineData("Address=0.0.0.0", "Cluster:Address must be")]
    [InlineData("SiloPort={port}", "Address and SiloPort")]
    public async Task Node_WithAWrongSetting_NamesItAndKeepsPasswordsOut(string setting, string cause)
    {
        var servers = SharedServers.Get();
        var database = servers.CreateDatabase();
        using var folder = new Cli.Folder();
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Server.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        taken.Start();
        setting = setting
            .Replace("{database}", database, StringComparison.Ordinal)
            .Replace("{port}", $"{((IPEndPoint)taken.LocalEndpoint).Port}", StringComparison.Ordinal);

        using var node = new RealProcess(
            folder[""],
            [.. Servers.NodeSettings(database), $"BinSketch:Cluster:{setting}"]
        );

        Assert.Equal(1, await node.ExitAsync());
        Assert.Contains(node.Lines, line =>
            line.StartsWith("BinSketch cannot start", StringComparison.Ordinal)
            && line.Contains(cause, StringComparison.Ordinal)
        );
        Assert.DoesNotContain(node.Lines, line => line.Contains("secret", StringComparison.Ordinal));
    }
}
