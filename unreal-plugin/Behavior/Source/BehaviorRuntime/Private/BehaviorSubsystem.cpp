// The subsystem's life cycle, its agents and its saves. BehaviorSubsystemCalls.cpp has what the runtime calls.
#include "BehaviorSubsystem.h"

#include "BehaviorAgentComponent.h"
#include "BehaviorProject.h"
#include "BehaviorSaveGame.h"
#include "BehaviorSettings.h"
#include "Engine/World.h"
#include "Kismet/GameplayStatics.h"

using BehaviorInterop::Report;
using BehaviorInterop::ToUtf8;

namespace
{
bhv::Status NoBehaviorProject()
{
	return {BHV_ERROR_NULL, "this world runs no behavior project: set one in Project Settings > Plugins > Behavior"};
}
}

UBehaviorSubsystem* UBehaviorSubsystem::Get(const UObject* WorldContextObject)
{
	const UWorld* World = WorldContextObject ? WorldContextObject->GetWorld() : nullptr;
	return World ? World->GetSubsystem<UBehaviorSubsystem>() : nullptr;
}

bool UBehaviorSubsystem::DoesSupportWorldType(const EWorldType::Type WorldType) const
{
	return WorldType == EWorldType::Game || WorldType == EWorldType::PIE;
}

TStatId UBehaviorSubsystem::GetStatId() const
{
	RETURN_QUICK_DECLARE_CYCLE_STAT(UBehaviorSubsystem, STATGROUP_Tickables);
}

void UBehaviorSubsystem::Initialize(FSubsystemCollectionBase& Collection)
{
	Super::Initialize(Collection);
	Bindings = NewObject<UBehaviorBindings>(this);
	SetProject(GetDefault<UBehaviorSettings>()->DefaultProject.LoadSynchronous());
}

void UBehaviorSubsystem::Deinitialize()
{
	if (Project)
	{
		Project->OnChanged.RemoveAll(this);
	}
	// Handlers hear their cancels while the subsystem still works.
	GetNative().despawn_all();
	Scene.reset();
	Agents.clear();
	Bindings->Clear();
	Super::Deinitialize();
}

void UBehaviorSubsystem::Tick(float DeltaTime)
{
	Super::Tick(DeltaTime);
	if (Scene)
	{
		Report(Scene->tick(DeltaTime));
		PublishEvents();
	}
}

void UBehaviorSubsystem::SetProject(UBehaviorProject* InProject)
{
	if (!InProject)
	{
		return;
	}
	if (Project)
	{
		Project->OnChanged.RemoveAll(this);
	}
	Project = InProject;
	Project->OnChanged.AddUObject(this, &UBehaviorSubsystem::RunProject);
	RunProject();
}

void UBehaviorSubsystem::RunProject()
{
	const bhv::Result<bhv::Program> Program = Project->LoadProgram();
	if (Report(Program) && Scene)
	{
		WhenSafe([this, Loaded = *Program] { return Reload(Loaded); });
	}
	else if (Program)
	{
		CreateScene(*Program);
	}
}

void UBehaviorSubsystem::CreateScene(const bhv::Program& Program)
{
	const UBehaviorSettings* Settings = GetDefault<UBehaviorSettings>();
	bhv::RuntimeOptions Options;
	Options.seed = static_cast<uint64>(Settings->Seed);
	bhv::Result<bhv::Runtime> Runtime = bhv::Runtime::create(Program, Options);
	if (!Report(Runtime))
	{
		return;
	}
	Report(Runtime->set_threads(static_cast<uint32>(FMath::Max(Settings->Threads, 1))));
	// All kinds but the active options, which would be an event for each agent in each tick.
	Report(Runtime->subscribe(BHV_EVENT_ERROR | BHV_EVENT_DONE | BHV_EVENT_STATE | BHV_EVENT_BLOCK | BHV_EVENT_LOG |
	                          BHV_EVENT_SIGNAL | BHV_EVENT_PUBLISH | BHV_EVENT_PLAN | BHV_EVENT_STEP_FAILED));
	Scene = std::make_unique<bhv::Scene>(MoveTemp(*Runtime), [this](const bhv::Task& Task) { StartAction(Task); });
	for (const FRoute& Wanted : Routes)
	{
		BindRoute(Wanted);
	}
	for (const auto& Waiting : Agents)
	{
		if (const UBehaviorAgentComponent* Agent = Waiting.second.Get())
		{
			Enroll(*Agent);
		}
	}
}

bhv::Status UBehaviorSubsystem::Reload(const bhv::Program& Program)
{
	const bhv::Result<bhv::Array<bhv::Reset>> Resets = Scene->reload(Program);
	for (const bhv::Reset Reset : Resets.value_or({}))
	{
		UE_LOG(LogBehavior, Log, TEXT("%s"), *BehaviorInterop::ToString(Reset.message));
	}
	return Resets;
}

void UBehaviorSubsystem::WhenSafe(std::function<bhv::Status()> Work)
{
	if (!Scene)
	{
		Report(NoBehaviorProject());
		return;
	}
	Scene->when_safe(
	    [Work]
	    {
		    const bhv::Status Status = Work();
		    if (Status.code() != BHV_ERROR_BUSY)
		    {
			    Report(Status);
		    }
		    return Status;
	    });
}

bool UBehaviorSubsystem::Join(UBehaviorAgentComponent& Agent)
{
	if (!Agents.try_emplace(Agent.Key, &Agent).second)
	{
		UE_LOG(LogBehavior, Error, TEXT("%s has the Save Key of another agent"), *Agent.GetPathName());
		return false;
	}
	if (Scene)
	{
		Enroll(Agent);
	}
	return true;
}

void UBehaviorSubsystem::Enroll(const UBehaviorAgentComponent& Agent)
{
	const uint32 Interval = static_cast<uint32>(FMath::Max(Agent.StartingInterval, 0));
	const bhv::Status Status = Scene->roster().join(
	    Agent.Key, {ToUtf8(Agent.Spawnable), ToUtf8(Agent.AgentName), ToUtf8(Agent.StartingFlow), Interval});
	if (!Status)
	{
		UE_LOG(LogBehavior, Error, TEXT("%s: %s"), *Agent.GetPathName(), *BehaviorInterop::ToString(Status.message()));
	}
}

void UBehaviorSubsystem::Leave(UBehaviorAgentComponent& Agent, bool bMayReturn)
{
	if (Scene && bMayReturn && Agent.HasAgent())
	{
		Report(Scene->roster().step_out(Agent.Key));
	}
	else if (Scene)
	{
		Scene->leave(Agent.Key);
	}
	Agents.erase(Agent.Key);
}

UBehaviorAgentComponent* UBehaviorSubsystem::FindAgent(uint64 Key) const
{
	const auto Found = Agents.find(Key);
	return Found == Agents.end() ? nullptr : Found->second.Get();
}

bool UBehaviorSubsystem::SaveState(TArray<uint8>& State)
{
	if (!Scene)
	{
		return Report(NoBehaviorProject());
	}
	const bhv::Result<std::vector<uint8_t>> Saved = Scene->roster().save();
	if (Saved)
	{
		State = BehaviorInterop::ToArray(*Saved);
	}
	return Report(Saved);
}

bool UBehaviorSubsystem::LoadState(const TArray<uint8>& State)
{
	return Report(Scene ? Scene->roster().load(BehaviorInterop::ToBytes(State)) : NoBehaviorProject());
}

void UBehaviorSubsystem::SaveToSlot(const FString& SlotName, int32 UserIndex)
{
	WhenSafe(
	    [this, SlotName, UserIndex]() -> bhv::Status
	    {
		    const bhv::Result<std::vector<uint8_t>> Saved = Scene->roster().save();
		    if (!Saved)
		    {
			    return Saved;
		    }
		    UBehaviorSaveGame* SaveGame = NewObject<UBehaviorSaveGame>();
		    SaveGame->BehaviorState = BehaviorInterop::ToArray(*Saved);
		    const bool bWritten = UGameplayStatics::SaveGameToSlot(SaveGame, SlotName, UserIndex);
		    return bWritten ? bhv::Status() : bhv::Status(BHV_ERROR_IO, "cannot write the slot " + ToUtf8(SlotName));
	    });
}

void UBehaviorSubsystem::LoadFromSlot(const FString& SlotName, int32 UserIndex)
{
	const UBehaviorSaveGame* SaveGame =
	    Cast<UBehaviorSaveGame>(UGameplayStatics::LoadGameFromSlot(SlotName, UserIndex));
	if (!SaveGame)
	{
		UE_LOG(LogBehavior, Error, TEXT("the slot %s has no Behavior Save Game"), *SlotName);
		return;
	}
	WhenSafe([this, State = SaveGame->BehaviorState] { return Scene->roster().load(BehaviorInterop::ToBytes(State)); });
}
