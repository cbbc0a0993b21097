using UnrealBuildTool;

public class BehaviorRuntime : ModuleRules
{
	public BehaviorRuntime(ReadOnlyTargetRules Target) : base(Target)
	{
		PCHUsage = PCHUsageMode.UseExplicitOrSharedPCHs;
		PublicDependencyModuleNames.AddRange(new[] { "Core", "CoreUObject", "Engine", "DeveloperSettings", "BehaviorLibrary" });
		PrivateDependencyModuleNames.Add("Projects");
		SetupGameplayDebuggerSupport(Target);
	}
}
