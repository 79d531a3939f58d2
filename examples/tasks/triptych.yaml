services:
  todo:
    database: ${TASKS_DATABASE}
    root: true
    access: user
    all-columns: true
    pass-caller: true
    tables:
      projects: {singular: project, owner: user_id}
      tasks: {singular: task, owner: user_id}
    routines:
      finishProject: {routine: finish_project, access: user}
