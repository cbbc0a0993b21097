#include "BehaviorDebuggerCategory.h"
#include "BehaviorInterop.h"
#include "HAL/PlatformProcess.h"
#include "Interfaces/IPluginManager.h"
#include "Misc/Paths.h"
#include "Modules/ModuleManager.h"

class FBehaviorRuntimeModule : public IModuleInterface
{
public:
	virtual void StartupModule() override
	{
		BehaviorInterop::Report(OpenLibrary());
#if WITH_GAMEPLAY_DEBUGGER
		FBehaviorDebuggerCategory::Register();
#endif
	}

	// The library stays loaded, since objects that hold its runtimes may be collected after this.
	virtual void ShutdownModule() override
	{
#if WITH_GAMEPLAY_DEBUGGER
		FBehaviorDebuggerCategory::Unregister();
#endif
	}

	virtual bool SupportsDynamicReloading() override
	{
		return false;
	}

private:
	/** If this fails, projects do not load and say why, and the game runs on without behaviors. */
	static bhv::Status OpenLibrary()
	{
#ifdef BHV_LOAD_AT_RUN_TIME
		FString Path = TEXT(BEHAVIOR_LIBRARY_PATH);
#if !PLATFORM_ANDROID
		Path = FPaths::Combine(IPluginManager::Get().FindPlugin(TEXT("Behavior"))->GetBaseDir(), Path);
#endif
		void* Library = FPlatformProcess::GetDllHandle(*Path);
		if (!Library)
		{
			return {BHV_ERROR_IO, "cannot load " + BehaviorInterop::ToUtf8(Path)};
		}
		return bhv::load([Library](const char* Name)
		                 { return FPlatformProcess::GetDllExport(Library, *BehaviorInterop::ToString(Name)); });
#else
		return bhv::library_status();
#endif
	}
};

IMPLEMENT_MODULE(FBehaviorRuntimeModule, BehaviorRuntime)
