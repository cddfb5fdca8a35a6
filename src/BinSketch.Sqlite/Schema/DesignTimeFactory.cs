using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Design;

namespace BinSketch.Sqlite.Schema;

/// <summary>Gives <c>dotnet ef</c> the model without a database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<StoreContext>
{
    public StoreContext CreateDbContext(string[] args) => new(new SqliteConnection("Data Source=:memory:"));
}
