BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
CREATE TABLE attempts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	issued_id INTEGER NOT NULL, 
	answer TEXT NOT NULL, 
	submitted_at DATETIME NOT NULL, 
	undated BOOLEAN NOT NULL, 
	uses_attempt BOOLEAN NOT NULL, 
	repeat_of INTEGER, 
	import_id INTEGER, 
	verdict TEXT, 
	score DOUBLE, 
	mistake TEXT, 
	result JSON, held_late BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT fk_attempts_import_id FOREIGN KEY(import_id) REFERENCES imports (id), 
	CONSTRAINT fk_attempts_issued_id FOREIGN KEY(issued_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "attempts" VALUES(1,1,'[40; 17]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"The poles of {loop} miss the wanted ones: {findings}.","values":{"loop":"A \u2212 LC","findings":{"template":"{part0}; {part1}","values":{"part0":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-39.57","percent":"1219","wanted":"-3"}},"part1":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-0.4296","percent":"78.5","wanted":"-2"}}}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(2,1,'[40.0; 17]','2025-03-30 20:59:00.000000',0,0,1,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"The poles of {loop} miss the wanted ones: {findings}.","values":{"loop":"A \u2212 LC","findings":{"template":"{part0}; {part1}","values":{"part0":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-39.57","percent":"1219","wanted":"-3"}},"part1":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-0.4296","percent":"78.5","wanted":"-2"}}}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(3,1,'no sé; it''s \ “hard”
','2025-03-30 20:59:00.000000',0,0,NULL,NULL,'invalid',0.0,NULL,'{"verdict":"invalid","score":0.0,"feedback":{"template":"{cause} See character {column}: \u201c{excerpt}\u201d.","values":{"cause":{"template":"\u201c{word}\u201d is not a number. Give only the values, with no words or units.","values":{"word":"no"}},"column":1,"excerpt":"no s\u00e9; it''s \\ \u201ch\u2026"}},"mistake":null,"poles":[],"wanted":[],"gain":null,"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(4,1,'[5; 6]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(5,2,'[5; 6]','2025-03-30 22:59:00.000000',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(6,3,'[5; 6]','2025-03-30 22:59:00.000000',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(7,4,'[-5; -6]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"sign","poles":[[-1.0,0.0],[6.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[-5.0],[-6.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(8,5,'[40; 17]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"The poles of {loop} miss the wanted ones: {findings}.","values":{"loop":"A \u2212 LC","findings":{"template":"{part0}; {part1}","values":{"part0":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-39.57","percent":"1219","wanted":"-3"}},"part1":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-0.4296","percent":"78.5","wanted":"-2"}}}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(9,6,'[40; 17]','2026-12-24 11:33:15.864027',1,1,NULL,1,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"The poles of {loop} miss the wanted ones: {findings}.","values":{"loop":"A \u2212 LC","findings":{"template":"{part0}; {part1}","values":{"part0":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-39.57","percent":"1219","wanted":"-3"}},"part1":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-0.4296","percent":"78.5","wanted":"-2"}}}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(10,6,'[5; 6]','2026-12-24 11:33:15.864027',1,1,NULL,2,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(11,7,'[5; 6]','2026-12-24 11:33:15.895448',1,1,NULL,3,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(12,8,'[-34; 237.6; -26.2]','2026-12-24 11:33:16.221338',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"sign","poles":[[-5.035068910299117,1.5395794471620876],[-5.035068910299117,-1.5395794471620876],[43.07013782059822,0.0]],"wanted":[[-8.0,0.0],[-9.0,0.0],[-18.0,0.0]],"gain":[[-34.0],[237.6],[-26.2]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(13,8,'[-36; 94; 297]','2026-12-24 11:33:16.224529',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"mirrored-poles","poles":[[7.999999999999944,0.0],[9.000000000000064,0.0],[17.999999999999964,0.0]],"wanted":[[-8.0,0.0],[-9.0,0.0],[-18.0,0.0]],"gain":[[-36.0],[94.0],[297.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(14,8,'[34; -237.6; 26.2]','2026-12-24 11:33:16.227131',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-8.0,0.0],[-9.0,0.0],[-18.0,0.0]],"wanted":[[-8.0,0.0],[-9.0,0.0],[-18.0,0.0]],"gain":[[34.0],[-237.6],[26.2]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(15,15,'[73; -48]','2026-12-24 11:33:16.231203',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"Abb \u2212 L\u00b7Aab","flipped":"Abb + L\u00b7Aab","digits":4}},"mistake":"sign","poles":[[-5.94435844492636,0.0],[29.944358444926362,0.0]],"wanted":[[-10.0,0.0],[-16.0,0.0]],"gain":[[73.0],[-48.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(16,15,'[-115/3; 196/3]','2026-12-24 11:33:16.234048',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"Abb \u2212 L\u00b7Aab","flipped":"Abb + L\u00b7Aab","digits":4}},"mistake":"mirrored-poles","poles":[[10.0,0.0],[16.0,0.0]],"wanted":[[-10.0,0.0],[-16.0,0.0]],"gain":[[-38.333333333333336],[65.33333333333333]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(17,15,'[-73; 48]','2026-12-24 11:33:16.236617',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"Abb \u2212 L\u00b7Aab"}},"mistake":null,"poles":[[-10.0,0.0],[-16.0,0.0]],"wanted":[[-10.0,0.0],[-16.0,0.0]],"gain":[[-73.0],[48.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(18,22,'[-25 0; 44.5 0; 9 -13]','2026-12-24 11:33:16.241543',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"sign","poles":[[-3.435595774162694,0.0],[8.000000000000005,0.0],[31.4355957741627,0.0]],"wanted":[[-10.0,0.0],[-12.0,0.0],[-18.0,0.0]],"gain":[[-25.0,0.0],[44.5,0.0],[9.0,-13.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(19,22,'[-27 0; -118.5 0; 39 -15]','2026-12-24 11:33:16.245959',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"mirrored-poles","poles":[[9.999999999999917,0.0],[12.000000000000144,0.0],[17.999999999999908,0.0]],"wanted":[[-10.0,0.0],[-12.0,0.0],[-18.0,0.0]],"gain":[[-27.0,0.0],[-118.5,0.0],[39.0,-15.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(20,22,'[25 0; -44.5 0; -9 13]','2026-12-24 11:33:16.250282',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-10.0,0.0],[-12.0,0.0],[-18.0,0.0]],"wanted":[[-10.0,0.0],[-12.0,0.0],[-18.0,0.0]],"gain":[[25.0,0.0],[-44.5,0.0],[-9.0,13.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(21,29,'[-19.5 -956; 288.5 -790; -136 -42]','2026-12-24 11:33:16.255593',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Output {number}","values":{"number":1}},"text":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"Output {number}","values":{"number":2}},"text":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}}}},"mistake":"sign","poles":[[-6.495001359641465,3.030714206041474],[-6.495001359641465,-3.030714206041474],[49.990002719282884,0.0],[-6.913755724188814,3.3912405659825215],[-6.913755724188814,-3.3912405659825215],[53.82751144837762,0.0]],"wanted":[[-12.0,0.0],[-13.0,0.0],[-16.0,0.0],[-13.0,0.0],[-15.0,0.0],[-16.0,0.0]],"gain":[[-19.5,-956.0],[288.5,-790.0],[-136.0,-42.0]],"parts":[[{"template":"Output {number}","values":{"number":1}},"incorrect",0.5],[{"template":"Output {number}","values":{"number":2}},"incorrect",0.5]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(22,29,'[-21.5 -2252; -288.5 526; -1583.5 -46]','2026-12-24 11:33:16.264076',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Output {number}","values":{"number":1}},"text":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"Output {number}","values":{"number":2}},"text":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}}}},"mistake":"mirrored-poles","poles":[[12.000000000000421,0.0],[12.999999999999455,0.0],[16.00000000000013,0.0],[12.999999999999883,0.0],[15.000000000000634,0.0],[15.999999999999456,0.0]],"wanted":[[-12.0,0.0],[-13.0,0.0],[-16.0,0.0],[-13.0,0.0],[-15.0,0.0],[-16.0,0.0]],"gain":[[-21.5,-2252.0],[-288.5,526.0],[-1583.5,-46.0]],"parts":[[{"template":"Output {number}","values":{"number":1}},"incorrect",0.25],[{"template":"Output {number}","values":{"number":2}},"incorrect",0.25]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(23,29,'[19.5 956; -288.5 790; 136 42]','2026-12-24 11:33:16.271848',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[[-12.0,0.0],[-13.0,0.0],[-16.0,0.0],[-13.0,0.0],[-15.0,0.0],[-16.0,0.0]],"wanted":[[-12.0,0.0],[-13.0,0.0],[-16.0,0.0],[-13.0,0.0],[-15.0,0.0],[-16.0,0.0]],"gain":[[19.5,956.0],[-288.5,790.0],[136.0,42.0]],"parts":[[{"template":"Output {number}","values":{"number":1}},"correct",1.0],[{"template":"Output {number}","values":{"number":2}},"correct",1.0]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(24,36,'Wo = 1
Wc = 3
observer = no','2026-12-24 11:33:16.282741',0,1,NULL,NULL,'incorrect',0.5,'swapped-ranks','{"verdict":"incorrect","score":0.5,"feedback":{"template":"The two ranks are swapped. Observability is built from C and A, and controllability from A and B.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"swapped-ranks","poles":[],"wanted":[],"gain":null,"parts":[[{"template":"Rank of the observability matrix","values":{}},"incorrect",0.0],[{"template":"Rank of the controllability matrix","values":{}},"incorrect",0.0],[{"template":"An observer can be designed","values":{}},"incorrect",0.0]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(25,36,'Wo = 3
Wc = 1
observer = yes','2026-12-24 11:33:16.286818',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[],"wanted":[],"gain":null,"parts":[[{"template":"Rank of the observability matrix","values":{}},"correct",1.0],[{"template":"Rank of the controllability matrix","values":{}},"correct",1.0],[{"template":"An observer can be designed","values":{}},"correct",1.0]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(26,43,'L = [-12; 46]
Ahat = [-14 -10; 42 49]
By = [-237; 1519]
Bu = [12; -44]','2026-12-24 11:33:16.291620',0,1,NULL,NULL,'incorrect',0.8,'sign','{"verdict":"incorrect","score":0.8,"feedback":{"template":"{part0} {part1} {part2} {part3}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Observer gain","values":{}},"text":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"Abb \u2212 L\u00b7Aab","flipped":"Abb + L\u00b7Aab","digits":4}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"State matrix","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part2":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the output","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part3":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the input","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}}}},"mistake":"sign","poles":[[-6.421747427811373,0.0],[41.42174742781137,0.0]],"wanted":[[-15.0,0.0],[-18.0,0.0]],"gain":[[-12.0],[46.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.5],[{"template":"State matrix","values":{}},"correct",1.0],[{"template":"Matrix of the output","values":{}},"correct",1.0],[{"template":"Matrix of the input","values":{}},"correct",1.0]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(27,43,'L = [36; -4]
Ahat = [34 38; -8 -1]
By = [887; -265]
Bu = [-36; 6]','2026-12-24 11:33:16.297961',0,1,NULL,NULL,'incorrect',0.7,'mirrored-poles','{"verdict":"incorrect","score":0.7,"feedback":{"template":"{part0} {part1} {part2} {part3}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Observer gain","values":{}},"text":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"Abb \u2212 L\u00b7Aab","flipped":"Abb + L\u00b7Aab","digits":4}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"State matrix","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part2":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the output","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part3":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the input","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}}}},"mistake":"mirrored-poles","poles":[[15.000000000000004,0.0],[17.999999999999996,0.0]],"wanted":[[-15.0,0.0],[-18.0,0.0]],"gain":[[36.0],[-4.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.25],[{"template":"State matrix","values":{}},"correct",1.0],[{"template":"Matrix of the output","values":{}},"correct",1.0],[{"template":"Matrix of the input","values":{}},"correct",1.0]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(28,43,'L = [12; -46]
Ahat = [10 14; -50 -43]
By = [-589; 1607]
Bu = [-12; 48]','2026-12-24 11:33:16.302459',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[[-15.0,0.0],[-18.0,0.0]],"wanted":[[-15.0,0.0],[-18.0,0.0]],"gain":[[12.0],[-46.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0],[{"template":"State matrix","values":{}},"correct",1.0],[{"template":"Matrix of the output","values":{}},"correct",1.0],[{"template":"Matrix of the input","values":{}},"correct",1.0]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(29,50,'K = [91 66.5 8]
L = [-168.5; -13.25; 120.5]
poles = -2, -4, -5, -13, -17, -18
stable = no','2026-12-24 11:33:16.309536',0,1,NULL,NULL,'incorrect',0.8333333333,'sign','{"verdict":"incorrect","score":0.8333333333,"feedback":{"template":"{part0} {part1} {part2} {part3}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Controller gain","values":{}},"text":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 BK"}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"Observer gain","values":{}},"text":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}},"part2":{"template":"{label}: {text}","values":{"label":{"template":"Poles of the closed loop","values":{}},"text":{"template":"Correct.","values":{}}}},"part3":{"template":"{label}: {text}","values":{"label":{"template":"The compensator is stable","values":{}},"text":{"template":"Correct.","values":{}}}}}},"mistake":"sign","poles":[[-5.8544183753591525,4.7890682896458046],[-5.8544183753591525,-4.7890682896458046],[69.70883675071835,0.0]],"wanted":[[-13.0,0.0],[-17.0,0.0],[-18.0,0.0]],"gain":[[-168.5],[-13.25],[120.5]],"parts":[[{"template":"Controller gain","values":{}},"correct",1.0],[{"template":"Observer gain","values":{}},"incorrect",0.5],[{"template":"Poles of the closed loop","values":{}},"correct",1.0],[{"template":"The compensator is stable","values":{}},"correct",1.0]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(30,50,'K = [91 66.5 8]
L = [-52; -10.75; 272.5]
poles = -2, -4, -5, -13, -17, -18
stable = no','2026-12-24 11:33:16.853794',0,1,NULL,NULL,'incorrect',0.75,'mirrored-poles','{"verdict":"incorrect","score":0.75,"feedback":{"template":"{part0} {part1} {part2} {part3}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Controller gain","values":{}},"text":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 BK"}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"Observer gain","values":{}},"text":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}},"part2":{"template":"{label}: {text}","values":{"label":{"template":"Poles of the closed loop","values":{}},"text":{"template":"Correct.","values":{}}}},"part3":{"template":"{label}: {text}","values":{"label":{"template":"The compensator is stable","values":{}},"text":{"template":"Correct.","values":{}}}}}},"mistake":"mirrored-poles","poles":[[13.00000000000009,0.0],[16.999999999999655,0.0],[18.000000000000263,0.0]],"wanted":[[-13.0,0.0],[-17.0,0.0],[-18.0,0.0]],"gain":[[-52.0],[-10.75],[272.5]],"parts":[[{"template":"Controller gain","values":{}},"correct",1.0],[{"template":"Observer gain","values":{}},"incorrect",0.25],[{"template":"Poles of the closed loop","values":{}},"correct",1.0],[{"template":"The compensator is stable","values":{}},"correct",1.0]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(31,50,'K = [91 66.5 8]
L = [168.5; 13.25; -120.5]
poles = -2, -4, -5, -13, -17, -18
stable = no','2026-12-24 11:33:16.860383',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[[-13.0,0.0],[-17.0,0.0],[-18.0,0.0]],"wanted":[[-13.0,0.0],[-17.0,0.0],[-18.0,0.0]],"gain":[[168.5],[13.25],[-120.5]],"parts":[[{"template":"Controller gain","values":{}},"correct",1.0],[{"template":"Observer gain","values":{}},"correct",1.0],[{"template":"Poles of the closed loop","values":{}},"correct",1.0],[{"template":"The compensator is stable","values":{}},"correct",1.0]],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(32,57,'[-43; -469; -464]','2026-12-24 11:33:16.868767',0,1,NULL,NULL,'incorrect',0.0,'sign','{"verdict":"incorrect","score":0.0,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"sign","poles":[[55.51198151605844,0.0],[-5.755990758029208,3.731149357252138],[-5.755990758029208,-3.731149357252138]],"wanted":[],"gain":[[-43.0],[-469.0],[-464.0]],"parts":[],"sensitive":false}',0);
INSERT INTO "attempts" VALUES(33,57,'[43; 469; 464]','2026-12-24 11:33:16.871938',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: the observer meets the specification.","values":{}},"mistake":null,"poles":[[-12.0,0.0],[-14.0,0.0],[-16.0,0.0]],"wanted":[],"gain":[[43.0],[469.0],[464.0]],"parts":[],"sensitive":false}',0);
CREATE TABLE courses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	title TEXT NOT NULL, 
	time_zone TEXT NOT NULL, 
	join_code TEXT, 
	created_at DATETIME NOT NULL, first_link TEXT, 
	CONSTRAINT uq_courses_code UNIQUE (code), 
	CONSTRAINT uq_courses_join_code UNIQUE (join_code)
);
INSERT INTO "courses" VALUES(1,'ctl201','Señales y control','Europe/Madrid',NULL,'2026-12-24 11:33:15.513232','http://localhost:9 42');
CREATE TABLE extensions (
	set_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	due_at DATETIME, 
	extra_attempts INTEGER NOT NULL, 
	CONSTRAINT pk_extensions PRIMARY KEY (set_id, member_id), 
	CONSTRAINT fk_extensions_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_extensions_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "extensions" VALUES(1,5,'2025-03-31 21:59:00.000000',1);
CREATE TABLE grade_columns (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	platform_course_id INTEGER NOT NULL, 
	set_id INTEGER NOT NULL, 
	url TEXT NOT NULL, 
	CONSTRAINT fk_grade_columns_platform_course_id FOREIGN KEY(platform_course_id) REFERENCES platform_courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_grade_columns_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "grade_columns" VALUES(1,1,1,'http://localhost:9/lineitems/1/lineitem?type_id=1');
CREATE TABLE handshakes (
	state_hash TEXT NOT NULL, 
	platform_id INTEGER NOT NULL, 
	browser_hash TEXT NOT NULL, 
	nonce_hash TEXT, 
	login JSON NOT NULL, 
	claims JSON, 
	user_id INTEGER, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_handshakes PRIMARY KEY (state_hash), 
	CONSTRAINT fk_handshakes_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE, 
	CONSTRAINT fk_handshakes_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO "handshakes" VALUES('4ab01a811324328109835a810302a3e7d0adb1784df37ac87c8dae1aad8d1324',1,'9d7aab51ab73633a835fb1c9f19270f812bf484688ccd3f2e18951446d335cb9','2cfe1f0f818cf8a691c937fda2dc0a1269d812818f6d0e0672721869cfd8f459','{"iss":"http://localhost:9","login_hint":"2"}',NULL,NULL,'2026-12-24 12:03:16.879723');
CREATE TABLE import_links (
	attempt_id INTEGER NOT NULL, 
	import_id INTEGER NOT NULL, 
	replaces BOOLEAN NOT NULL, 
	CONSTRAINT pk_import_links PRIMARY KEY (attempt_id, import_id), 
	CONSTRAINT fk_import_links_attempt_id FOREIGN KEY(attempt_id) REFERENCES attempts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_import_links_import_id FOREIGN KEY(import_id) REFERENCES imports (id) ON DELETE CASCADE
);
INSERT INTO "import_links" VALUES(9,2,1);
CREATE TABLE imports (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	set_id INTEGER NOT NULL, 
	file_name TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	withdrawn_at DATETIME, 
	CONSTRAINT fk_imports_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "imports" VALUES(1,1,'paper.csv','e12a92684c6a6bafa8c0a355851abd13a894ca3591a827d579b3033ccee60222','Instructor','2026-12-24 11:33:15.864175',NULL);
INSERT INTO "imports" VALUES(2,1,'paper.csv','2a22732bace0c638da26a746bf6eed90a1895acec0733a125e0a84ed1348fab4','Instructor','2026-12-24 11:33:15.880651',NULL);
INSERT INTO "imports" VALUES(3,1,'paper.csv','f7ca85724807eb942bcfa108387377c9f75af6997d827230f662c63c47f2bcde','Instructor','2026-12-24 11:33:15.895625','2026-12-24 11:33:15.906695');
CREATE TABLE issued_problems (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	item_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	problem JSON NOT NULL, 
	fingerprint TEXT NOT NULL, 
	gain JSON, 
	CONSTRAINT fk_issued_problems_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE, 
	CONSTRAINT fk_issued_problems_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT uq_issued_problems_item_id_member_id UNIQUE (item_id, member_id)
);
INSERT INTO "issued_problems" VALUES(1,1,3,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(2,1,4,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(3,1,5,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(4,1,6,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(5,1,7,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(6,1,8,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(7,1,9,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(8,2,3,'{"kind":"full","domain":"continuous","A":[[2,-1,2],[5,1,1],[5,-1,-4]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-8,-9,-18]}','4ed1ef1283484edd2f5e','[34.0,-237.6,26.2]');
INSERT INTO "issued_problems" VALUES(9,2,4,'{"kind":"full","domain":"continuous","A":[[-5,2,-2],[-2,3,-1],[-2,5,1]],"B":[[0],[0],[2]],"C":[[1,0,0]],"poles":[-7,-9,-14]}','7770d004db9cc4c2c9bd','[29.0,-182.0,-389.5]');
INSERT INTO "issued_problems" VALUES(10,2,5,'{"kind":"full","domain":"continuous","A":[[1,-2,2],[2,5,-2],[-1,-1,-1]],"B":[[0],[0],[2]],"C":[[2,0,0]],"poles":[-8,-9,-11]}','b1c2166c4d47d4c1f6ad','[16.5,-108.9,-11.9]');
INSERT INTO "issued_problems" VALUES(11,2,6,'{"kind":"full","domain":"continuous","A":[[4,-1,-2],[4,1,2],[4,3,4]],"B":[[0],[0],[1]],"C":[[2,0,0]],"poles":[-9,-15,-18]}','e2a943173be5187b0920','[25.5,-629.0,116.5]');
INSERT INTO "issued_problems" VALUES(12,2,7,'{"kind":"full","domain":"continuous","A":[[1,-1,1],[2,-4,-1],[1,-4,5]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-7,-11,-14]}','ae19f0384fbebbfa4eca','[34.0,-8.0,377.0]');
INSERT INTO "issued_problems" VALUES(13,2,8,'{"kind":"full","domain":"continuous","A":[[-2,2,2],[-4,4,1],[-3,3,2]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-8,-9,-11]}','573c632f4987cc7abb3f','[32.0,245.5,-23.5]');
INSERT INTO "issued_problems" VALUES(14,2,9,'{"kind":"full","domain":"continuous","A":[[-1,-2,-1],[1,5,1],[-5,5,-2]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-12,-13,-16]}','78a970eccbf41afc70dc','[43.0,-350.0,-6.0]');
INSERT INTO "issued_problems" VALUES(15,3,3,'{"kind":"reduced","domain":"continuous","A":[[-4,-1,-1],[-3,3,1],[2,-3,-4]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-10,-16]}','bf23411e674b87bb031f','[-73.0,48.0]');
INSERT INTO "issued_problems" VALUES(16,3,4,'{"kind":"reduced","domain":"continuous","A":[[-1,1,-1],[-1,-5,-1],[-1,-1,3]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-7,-14]}','b7ab1e58d21f80765b2f','[0.0,-19.0]');
INSERT INTO "issued_problems" VALUES(17,3,5,'{"kind":"reduced","domain":"continuous","A":[[1,2,2],[3,4,2],[-5,1,5]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-10,-11]}','3b0d03ed4046436f0c1f','[-38.0,53.0]');
INSERT INTO "issued_problems" VALUES(18,3,6,'{"kind":"reduced","domain":"continuous","A":[[-2,1,1],[1,3,-2],[-2,-1,2]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-7,-17]}','d3b9ff1573b663987767','[130.0,-101.0]');
INSERT INTO "issued_problems" VALUES(19,3,7,'{"kind":"reduced","domain":"continuous","A":[[-4,1,2],[-5,-4,2],[-1,2,-3]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-11,-18]}','13854c0d4e0bf923b7db','[40.0,-9.0]');
INSERT INTO "issued_problems" VALUES(20,3,8,'{"kind":"reduced","domain":"continuous","A":[[-2,-1,1],[1,-1,-1],[-2,-3,-3]],"B":[[0],[0],[5]],"C":[[1,0,0]],"poles":[-13,-18]}','625cbc0dc5003303a752','[-45.0,-18.0]');
INSERT INTO "issued_problems" VALUES(21,3,9,'{"kind":"reduced","domain":"continuous","A":[[-3,-1,-2],[4,1,-2],[-2,-3,1]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-8,-14]}','ce38c30f84578ed87a1c','[33.0,-28.5]');
INSERT INTO "issued_problems" VALUES(22,4,3,'{"kind":"mimo","domain":"continuous","A":[[4,-2,0],[5,-1,0],[-3,4,-5]],"B":[[0],[0],[4]],"C":[[1,0,0],[0,0,1]],"poles":[-10,-12,-18]}','bde45e03af5261cd56fd','[25.0,0.0,-44.5,0.0,-9.0,13.0]');
INSERT INTO "issued_problems" VALUES(23,4,4,'{"kind":"mimo","domain":"continuous","A":[[-4,-1,0],[-2,-4,0],[5,-1,-3]],"B":[[0],[0],[1]],"C":[[5,0,0],[0,0,2]],"poles":[-11,-15,-16]}','83c156b041c6ab102e6e','[3.6,0.0,-15.8,0.0,2.2,6.5]');
INSERT INTO "issued_problems" VALUES(24,4,5,'{"kind":"mimo","domain":"continuous","A":[[-1,-1,0],[2,-3,0],[-4,-2,4]],"B":[[0],[0],[4]],"C":[[4,0,0],[0,0,1]],"poles":[-9,-10,-11]}','0c12f8820d510176d95e','[3.75,0.0,-10.0,0.0,1.5,15.0]');
INSERT INTO "issued_problems" VALUES(25,4,6,'{"kind":"mimo","domain":"continuous","A":[[-2,-2,0],[3,-2,0],[-5,2,-5]],"B":[[0],[0],[1]],"C":[[1,0,0],[0,0,4]],"poles":[-10,-11,-13]}','d77625e80b4ed86dd4f3','[17.0,0.0,-33.0,0.0,-11.0,2.0]');
INSERT INTO "issued_problems" VALUES(26,4,7,'{"kind":"mimo","domain":"continuous","A":[[-4,2,0],[-1,-5,0],[-4,5,4]],"B":[[0],[0],[5]],"C":[[1,0,0],[0,0,1]],"poles":[-7,-9,-17]}','14399567090ce2a02a3c','[7.0,0.0,3.0,0.0,-19.0,21.0]');
INSERT INTO "issued_problems" VALUES(27,4,8,'{"kind":"mimo","domain":"continuous","A":[[-3,-2,0],[-2,5,0],[-1,-3,-2]],"B":[[0],[0],[1]],"C":[[4,0,0],[0,0,1]],"poles":[-9,-11,-15]}','d593b8df44dbb2841c28','[5.5,0.0,-28.5,0.0,3.5,13.0]');
INSERT INTO "issued_problems" VALUES(28,4,9,'{"kind":"mimo","domain":"continuous","A":[[-2,-2,0],[-5,3,0],[-4,-4,-2]],"B":[[0],[0],[2]],"C":[[5,0,0],[0,0,4]],"poles":[-7,-8,-12]}','c913cb2b3e06842746a3','[3.2,0.0,-12.0,0.0,1.6,2.5]');
INSERT INTO "issued_problems" VALUES(29,5,3,'{"kind":"per-output","domain":"continuous","A":[[-2,-1,0],[2,5,-2],[0,1,-5]],"B":[[0],[0],[1]],"C":[[2,0,0],[0,0,1]],"poles":[[-12,-13,-16],[-13,-15,-16]]}','0ce5feea2e2b255dc91e','[19.5,956.0,-288.5,790.0,136.0,42.0]');
INSERT INTO "issued_problems" VALUES(30,5,4,'{"kind":"per-output","domain":"continuous","A":[[1,1,0],[-2,-1,2],[0,-1,-3]],"B":[[0],[0],[1]],"C":[[5,0,0],[0,0,1]],"poles":[[-12,-17,-18],[-14,-15,-16]]}','18889ce1f30cf56deae4','[8.8,1994.0,109.4,-671.0,181.0,42.0]');
INSERT INTO "issued_problems" VALUES(31,5,5,'{"kind":"per-output","domain":"continuous","A":[[4,-2,0],[2,-1,1],[0,-2,1]],"B":[[0],[0],[1]],"C":[[2,0,0],[0,0,1]],"poles":[[-12,-16,-17],[-10,-17,-18]]}','71b779b6f5be9c7f4292','[24.5,-1565.0,-165.75,-399.0,-971.5,49.0]');
INSERT INTO "issued_problems" VALUES(32,5,6,'{"kind":"per-output","domain":"continuous","A":[[5,-1,0],[1,-4,2],[0,-2,-5]],"B":[[0],[0],[4]],"C":[[5,0,0],[0,0,5]],"poles":[[-11,-12,-13],[-10,-11,-16]]}','ea5623f98d9388bd0abf','[6.4,-499.7,-32.6,-49.9,-24.8,6.6]');
INSERT INTO "issued_problems" VALUES(33,5,7,'{"kind":"per-output","domain":"continuous","A":[[-2,-2,0],[-2,4,2],[0,2,-4]],"B":[[0],[0],[4]],"C":[[1,0,0],[0,0,1]],"poles":[[-13,-14,-17],[-10,-14,-18]]}','2da3fdebf06c185890c4','[42.0,-426.0,-332.5,338.0,-332.5,40.0]');
INSERT INTO "issued_problems" VALUES(34,5,8,'{"kind":"per-output","domain":"continuous","A":[[-2,2,0],[-2,-5,2],[0,1,-3]],"B":[[0],[0],[5]],"C":[[2,0,0],[0,0,1]],"poles":[[-7,-16,-17],[-15,-16,-17]]}','dabfacd7e9cec5210732','[15.0,-1287.0,57.5,468.0,98.25,38.0]');
INSERT INTO "issued_problems" VALUES(35,5,9,'{"kind":"per-output","domain":"continuous","A":[[-4,-2,0],[-1,1,1],[0,2,4]],"B":[[0],[0],[5]],"C":[[2,0,0],[0,0,1]],"poles":[[-9,-11,-12],[-10,-12,-15]]}','7a6e5403f569fd50beec','[16.5,-294.0,-131.0,178.0,-800.5,38.0]');
INSERT INTO "issued_problems" VALUES(36,6,3,'{"kind":"observability","domain":"continuous","A":[[-2,2,5],[-2,3,2],[-2,3,5]],"B":[[-2],[0],[-2]],"C":[[1,-3,-4]]}','aa7fd768f33ff58b1fce',NULL);
INSERT INTO "issued_problems" VALUES(37,6,4,'{"kind":"observability","domain":"continuous","A":[[0,0,-2],[2,-1,-2],[-1,0,-1]],"B":[[2],[3],[-1]],"C":[[1,2,-1]]}','a53ba7c706932a8d0f54',NULL);
INSERT INTO "issued_problems" VALUES(38,6,5,'{"kind":"observability","domain":"continuous","A":[[0,0,-3],[3,1,3],[-1,1,2]],"B":[[4],[-1],[-3]],"C":[[-2,1,-2]]}','2f30330443ffb2def4ae',NULL);
INSERT INTO "issued_problems" VALUES(39,6,6,'{"kind":"observability","domain":"continuous","A":[[-2,-2,2],[2,3,-1],[2,3,-1]],"B":[[-4],[1],[-3]],"C":[[-1,-1,1]]}','c21c2fc5b63ff75e6261',NULL);
INSERT INTO "issued_problems" VALUES(40,6,7,'{"kind":"observability","domain":"continuous","A":[[3,6,-1],[1,2,-1],[3,5,-1]],"B":[[2],[-1],[-2]],"C":[[2,5,-2]]}','696df8959a91878d449f',NULL);
INSERT INTO "issued_problems" VALUES(41,6,8,'{"kind":"observability","domain":"continuous","A":[[-3,-5,-2],[-3,0,-3],[2,1,1]],"B":[[3],[1],[-3]],"C":[[-3,2,-3]]}','6983d3a8ae5fe5888976',NULL);
INSERT INTO "issued_problems" VALUES(42,6,9,'{"kind":"observability","domain":"continuous","A":[[-3,1,6],[3,5,0],[2,-1,-1]],"B":[[-3],[2],[3]],"C":[[-3,-6,-1]]}','a92f3e29eb87a257cd2b',NULL);
INSERT INTO "issued_problems" VALUES(43,7,3,'{"kind":"realization","domain":"continuous","A":[[5,-1,-1],[-5,-2,2],[-1,-4,3]],"B":[[1],[0],[2]],"C":[[1,0,0]],"poles":[-15,-18]}','3ed32953b500c687ceff','[12.0,-46.0]');
INSERT INTO "issued_problems" VALUES(44,7,4,'{"kind":"realization","domain":"continuous","A":[[-2,2,-1],[-2,-5,-2],[-4,-2,-2]],"B":[[-1],[0],[1]],"C":[[1,0,0]],"poles":[-12,-18]}','e36aa6ad3e529b26c019','[-0.25,-23.5]');
INSERT INTO "issued_problems" VALUES(45,7,5,'{"kind":"realization","domain":"continuous","A":[[3,-1,-1],[-5,-4,-1],[3,-5,2]],"B":[[-1],[0],[1]],"C":[[1,0,0]],"poles":[-7,-15]}','a47d6d7606f34399b5f9','[5.8,-25.8]');
INSERT INTO "issued_problems" VALUES(46,7,6,'{"kind":"realization","domain":"continuous","A":[[-4,1,-2],[-5,-2,1],[4,2,2]],"B":[[1],[0],[5]],"C":[[1,0,0]],"poles":[-12,-17]}','b1e0927ad393d82c358d','[-22.2,-25.6]');
INSERT INTO "issued_problems" VALUES(47,7,7,'{"kind":"realization","domain":"continuous","A":[[-3,-2,-2],[2,5,2],[4,4,2]],"B":[[1],[0],[1]],"C":[[1,0,0]],"poles":[-12,-16]}','f2d9a7599e9c3ab8e538','[-29.5,12.0]');
INSERT INTO "issued_problems" VALUES(48,7,8,'{"kind":"realization","domain":"continuous","A":[[3,2,-2],[3,-3,-1],[-1,1,-4]],"B":[[1],[0],[1]],"C":[[1,0,0]],"poles":[-7,-12]}','3b4cfa0c6f25d7b2c642','[-11.5,-17.5]');
INSERT INTO "issued_problems" VALUES(49,7,9,'{"kind":"realization","domain":"continuous","A":[[-3,1,-1],[1,-2,-1],[2,3,-3]],"B":[[1],[0],[2]],"C":[[1,0,0]],"poles":[-9,-15]}','bc1ab32ed3d013ea6b07','[-23.0,-42.0]');
INSERT INTO "issued_problems" VALUES(50,8,3,'{"kind":"compensator","domain":"continuous","A":[[3,2,0],[2,3,1],[2,-2,-1]],"B":[[0],[0],[2]],"C":[[0,4,0]],"poles":[-13,-17,-18],"controller_poles":[-2,-4,-5]}','d5a8ac8d66a3cc5de64f','[168.5,13.25,-120.5]');
INSERT INTO "issued_problems" VALUES(51,8,4,'{"kind":"compensator","domain":"continuous","A":[[-2,2,0],[2,-1,1],[-4,-1,2]],"B":[[0],[0],[2]],"C":[[0,1,0]],"poles":[-9,-11,-15],"controller_poles":[-2,-3,-5]}','d11d77f31a5e320a8290','[-66.25,34.0,538.5]');
INSERT INTO "issued_problems" VALUES(52,8,5,'{"kind":"compensator","domain":"continuous","A":[[-5,-1,0],[-1,2,-1],[5,4,2]],"B":[[0],[0],[1]],"C":[[0,1,0]],"poles":[-10,-15,-16],"controller_poles":[-1,-3,-4]}','04deb462eb3f7dca50e5','[274.0,40.0,-717.0]');
INSERT INTO "issued_problems" VALUES(53,8,6,'{"kind":"compensator","domain":"continuous","A":[[1,2,0],[-5,-2,-2],[1,4,-5]],"B":[[0],[0],[2]],"C":[[0,1,0]],"poles":[-13,-15,-18],"controller_poles":[-1,-2,-5]}','8363c713dbea7afc659e','[-131.0,40.0,68.5]');
INSERT INTO "issued_problems" VALUES(54,8,7,'{"kind":"compensator","domain":"continuous","A":[[-3,2,0],[1,-4,2],[1,-4,-2]],"B":[[0],[0],[1]],"C":[[0,4,0]],"poles":[-10,-14,-17],"controller_poles":[-2,-4,-5]}','500564e20e437da27197','[270.0,8.0,-90.5]');
INSERT INTO "issued_problems" VALUES(55,8,8,'{"kind":"compensator","domain":"continuous","A":[[-1,-2,0],[2,1,1],[-5,1,1]],"B":[[0],[0],[2]],"C":[[0,1,0]],"poles":[-7,-11,-13],"controller_poles":[-2,-4,-5]}','3e8a2643d0532eb1d657','[-82.0,32.0,473.0]');
INSERT INTO "issued_problems" VALUES(56,8,9,'{"kind":"compensator","domain":"continuous","A":[[-4,-1,0],[-1,1,-1],[-3,-5,1]],"B":[[0],[0],[1]],"C":[[0,5,0]],"poles":[-10,-15,-17],"controller_poles":[-1,-3,-5]}','363d00f3a2abd039e083','[21.25,8.0,-114.85]');
INSERT INTO "issued_problems" VALUES(57,9,3,'{"kind":"design","domain":"continuous","A":[[4,-1,2],[5,-4,1],[-3,-1,1]],"B":[[0],[0],[1]],"C":[[1,0,0]],"settling_time":0.35,"damping":0.6,"controller_poles":["-3+3j","-3-3j",-4]}','1e5a07ec1a2dd169bbf5','[43.0,469.0,464.0]');
INSERT INTO "issued_problems" VALUES(58,9,4,'{"kind":"design","domain":"continuous","A":[[2,1,1],[-2,4,2],[3,1,4]],"B":[[0],[0],[2]],"C":[[2,0,0]],"settling_time":0.38,"damping":0.6,"controller_poles":["-3+2j","-3-2j",-4]}','7a51217f34d88d08fc98','[24.5,-1609.5,2042.5]');
INSERT INTO "issued_problems" VALUES(59,9,5,'{"kind":"design","domain":"continuous","A":[[-2,-1,2],[-4,-1,2],[-5,-2,-1]],"B":[[0],[0],[1]],"C":[[1,0,0]],"settling_time":0.38,"damping":0.8,"controller_poles":["-3+3j","-3-3j",-4]}','613b7a6caf13e47ee550','[35.0,-396.0,11.0]');
INSERT INTO "issued_problems" VALUES(60,9,6,'{"kind":"design","domain":"continuous","A":[[4,2,-2],[5,-5,1],[3,-3,4]],"B":[[0],[0],[1]],"C":[[1,0,0]],"settling_time":0.35,"damping":0.7,"controller_poles":["-3+1j","-3-1j",-4]}','6ac7bd3f8e0626553c2f','[45.0,-109.5,-391.5]');
INSERT INTO "issued_problems" VALUES(61,9,7,'{"kind":"design","domain":"continuous","A":[[-5,-1,1],[-1,3,-1],[-3,2,-5]],"B":[[0],[0],[1]],"C":[[1,0,0]],"settling_time":0.42,"damping":0.6,"controller_poles":["-3+3j","-3-3j",-4]}','e03e94be90b082ead181','[26.0,-470.8,-159.8]');
INSERT INTO "issued_problems" VALUES(62,9,8,'{"kind":"design","domain":"continuous","A":[[-4,-2,2],[-2,5,-2],[-3,-1,1]],"B":[[0],[0],[4]],"C":[[1,0,0]],"settling_time":0.35,"damping":0.8,"controller_poles":["-3+1j","-3-1j",-4]}','aaaa24852c228703753c','[44.0,-860.5,-427.0]');
INSERT INTO "issued_problems" VALUES(63,9,9,'{"kind":"design","domain":"continuous","A":[[3,-1,-2],[4,-2,-1],[-4,-4,-1]],"B":[[0],[0],[1]],"C":[[1,0,0]],"settling_time":0.42,"damping":0.5,"controller_poles":["-3+1j","-3-1j",-4]}','901c4b34d40964d27696','[33.0,118.0,-198.0]');
CREATE TABLE items (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	set_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	points DOUBLE NOT NULL, 
	recipe JSON NOT NULL, 
	grading JSON NOT NULL, 
	CONSTRAINT fk_items_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE, 
	CONSTRAINT uq_items_set_id_number UNIQUE (set_id, number)
);
INSERT INTO "items" VALUES(1,1,1,10.0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','{"credit":{"sign":0.4}}');
INSERT INTO "items" VALUES(2,2,1,1.0,'{"kind":"full","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(3,2,2,1.0,'{"kind":"reduced","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(4,2,3,1.0,'{"kind":"mimo","order":3,"outputs":2,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(5,2,4,1.0,'{"kind":"per-output","order":3,"outputs":2,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(6,2,5,1.0,'{"kind":"observability","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(7,2,6,1.0,'{"kind":"realization","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(8,2,7,1.0,'{"kind":"compensator","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(9,2,8,1.0,'{"kind":"design","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","specification":["settling_time","damping","controller_poles"],"plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
CREATE TABLE links (
	token_hash TEXT NOT NULL, 
	purpose VARCHAR(20) NOT NULL, 
	member_id INTEGER, 
	user_id INTEGER, 
	issuer_id INTEGER, 
	expires_at DATETIME NOT NULL, admin_id INTEGER, 
	CONSTRAINT pk_links PRIMARY KEY (token_hash), 
	CONSTRAINT fk_links_issuer_id FOREIGN KEY(issuer_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_links_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_links_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO "links" VALUES('039b44676be466e3a497206f177ed62e0c2271a502f014f2ff2c949e866dd4f4','invitation',8,NULL,1,'2027-04-23 11:33:16.985818',NULL);
INSERT INTO "links" VALUES('a890d3aba669dc466f975ff71da8b6cee1a6bd3b0f00a3bec97845b71f6d924b','invitation',9,NULL,1,'2027-04-23 11:33:16.985818',NULL);
CREATE TABLE members (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	user_id INTEGER, 
	role VARCHAR(20) NOT NULL, 
	student_id TEXT, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	section TEXT NOT NULL, 
	active BOOLEAN NOT NULL, 
	declared_id TEXT, 
	CONSTRAINT fk_members_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_members_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT uq_members_course_id_student_id UNIQUE (course_id, student_id), 
	CONSTRAINT uq_members_user_id_course_id UNIQUE (user_id, course_id)
);
INSERT INTO "members" VALUES(1,1,1,'instructor',NULL,'Instructor','','',1,NULL);
INSERT INTO "members" VALUES(2,1,2,'assistant',NULL,'Assistant','','',1,NULL);
INSERT INTO "members" VALUES(3,1,3,'student','0429','Student 0429','0429@example.edu','',1,NULL);
INSERT INTO "members" VALUES(4,1,4,'student','s02','Student s02','s02@example.edu','',1,NULL);
INSERT INTO "members" VALUES(5,1,5,'student','s03','Student s03','s03@example.edu','',1,NULL);
INSERT INTO "members" VALUES(6,1,6,'student','s04','Student s04','s04@example.edu','',1,NULL);
INSERT INTO "members" VALUES(7,1,7,'student','s05','Student s05','s05@example.edu','',1,NULL);
INSERT INTO "members" VALUES(8,1,NULL,'student','s06','Student s06','s06@example.edu','',1,NULL);
INSERT INTO "members" VALUES(9,1,NULL,'student','s07','Student s07','s07@example.edu','',1,NULL);
CREATE TABLE overrides (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	issued_id INTEGER NOT NULL, 
	score DOUBLE, 
	reason TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT fk_overrides_issued_id FOREIGN KEY(issued_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "overrides" VALUES(1,5,0.75,'Right method on paper','Instructor','2026-12-24 11:33:15.838182');
CREATE TABLE owed_scores (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	column_id INTEGER NOT NULL, 
	platform_user_id INTEGER NOT NULL, 
	state VARCHAR(20) NOT NULL, 
	due_at DATETIME, 
	leased_until DATETIME, 
	tries INTEGER NOT NULL, 
	reason JSON, 
	stamp DATETIME, 
	points DOUBLE, 
	max_points DOUBLE, 
	accepted BOOLEAN NOT NULL, 
	CONSTRAINT fk_owed_scores_column_id FOREIGN KEY(column_id) REFERENCES grade_columns (id) ON DELETE CASCADE, 
	CONSTRAINT fk_owed_scores_platform_user_id FOREIGN KEY(platform_user_id) REFERENCES platform_users (id) ON DELETE CASCADE, 
	CONSTRAINT uq_owed_scores_column_id_platform_user_id UNIQUE (column_id, platform_user_id)
);
INSERT INTO "owed_scores" VALUES(1,1,2,'settled',NULL,NULL,0,NULL,'2026-12-24 11:33:16.947000',10.0,10.0,1);
CREATE TABLE platform_courses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	platform_id INTEGER NOT NULL, 
	deployment TEXT NOT NULL, 
	context TEXT NOT NULL, 
	course_id INTEGER NOT NULL, 
	title TEXT NOT NULL, 
	members_url TEXT, 
	columns_url TEXT, 
	zeros BOOLEAN NOT NULL, 
	touched_at DATETIME NOT NULL, 
	sync_at DATETIME NOT NULL, 
	synced_at DATETIME, 
	sync_fault JSON, 
	outages INTEGER NOT NULL, 
	paused_until DATETIME, 
	pause_reason JSON, opened_at DATETIME, held_to_attempt INTEGER, held_to_override INTEGER, 
	CONSTRAINT fk_platform_courses_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_courses_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE, 
	CONSTRAINT uq_platform_courses_platform_id_deployment_context UNIQUE (platform_id, deployment, context)
);
INSERT INTO "platform_courses" VALUES(1,1,'1','42',1,'Control, grupo A',NULL,NULL,0,'2026-12-24 11:33:16.889217','2026-12-24 11:33:16.889221',NULL,NULL,0,NULL,NULL,'2026-12-24 11:33:16.894238',NULL,NULL);
CREATE TABLE platform_enrolments (
	platform_course_id INTEGER NOT NULL, 
	platform_user_id INTEGER NOT NULL, 
	active BOOLEAN NOT NULL, 
	launched_at DATETIME, 
	CONSTRAINT pk_platform_enrolments PRIMARY KEY (platform_course_id, platform_user_id), 
	CONSTRAINT fk_platform_enrolments_platform_course_id FOREIGN KEY(platform_course_id) REFERENCES platform_courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_enrolments_platform_user_id FOREIGN KEY(platform_user_id) REFERENCES platform_users (id) ON DELETE CASCADE
);
INSERT INTO "platform_enrolments" VALUES(1,2,1,'2026-12-24 11:33:16.918599');
CREATE TABLE platform_users (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	platform_id INTEGER NOT NULL, 
	subject TEXT NOT NULL, 
	staff BOOLEAN NOT NULL, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	student_id TEXT NOT NULL, 
	username TEXT NOT NULL, 
	member_id INTEGER, 
	disputed BOOLEAN NOT NULL, 
	user_id INTEGER, 
	CONSTRAINT fk_platform_users_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_users_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_users_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_users_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT uq_platform_users_course_id_platform_id_subject_staff UNIQUE (course_id, platform_id, subject, staff)
);
INSERT INTO "platform_users" VALUES(1,1,1,'2',1,'','','','',1,0,1);
INSERT INTO "platform_users" VALUES(2,1,1,'11',0,'','','0429','',3,0,NULL);
CREATE TABLE platforms (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name TEXT NOT NULL, 
	issuer TEXT NOT NULL, 
	client_id TEXT NOT NULL, 
	deployments JSON NOT NULL, 
	sites JSON NOT NULL, 
	auth_url TEXT NOT NULL, 
	token_url TEXT NOT NULL, 
	jwks_url TEXT NOT NULL, 
	token_audience TEXT NOT NULL, 
	CONSTRAINT uq_platforms_issuer_client_id UNIQUE (issuer, client_id)
);
INSERT INTO "platforms" VALUES(1,'localhost:9','http://localhost:9','client','["1"]','["http://localhost:9"]','http://localhost:9/mod/lti/auth.php','http://localhost:9/mod/lti/token.php','http://localhost:9/mod/lti/certs.php','');
CREATE TABLE regraded_results (
	attempt_id INTEGER NOT NULL, 
	regrade_id INTEGER NOT NULL, 
	verdict TEXT, 
	score DOUBLE, 
	mistake TEXT, 
	result JSON, held_late BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT pk_regraded_results PRIMARY KEY (attempt_id, regrade_id), 
	CONSTRAINT fk_regraded_results_attempt_id FOREIGN KEY(attempt_id) REFERENCES attempts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_regraded_results_regrade_id FOREIGN KEY(regrade_id) REFERENCES regrades (id) ON DELETE CASCADE
);
INSERT INTO "regraded_results" VALUES(7,1,'incorrect',0.4,'sign','{"verdict":"incorrect","score":0.4,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"sign","poles":[[-1.0,0.0],[6.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[-5.0],[-6.0]],"parts":[],"sensitive":false}',0);
CREATE TABLE regrades (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	item_id INTEGER NOT NULL, 
	grading JSON NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT fk_regrades_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE
);
INSERT INTO "regrades" VALUES(1,1,'{"credit":{"sign":0.4}}','Instructor','2026-12-24 11:33:15.935309');
CREATE TABLE removed_staff (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	issuer TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	CONSTRAINT fk_removed_staff_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "removed_staff" VALUES(1,1,'Former','former@example.edu','','');
CREATE TABLE secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_secrets PRIMARY KEY (name)
);
INSERT INTO "secrets" VALUES('secret-key','69cbaa28bb81af04dfc2a504616b8de4adf136a7004f2ea821ecaf1f1e1305c7');
CREATE TABLE sessions (
	token_hash TEXT NOT NULL, 
	user_id INTEGER NOT NULL, 
	only_course_id INTEGER, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sessions PRIMARY KEY (token_hash), 
	CONSTRAINT fk_sessions_only_course_id FOREIGN KEY(only_course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_sessions_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO "sessions" VALUES('d5e35e26f84b526b6e97337df9442a5b3250cd60b622e5d0a7fa00131a6b6249',3,NULL,'2027-01-07 11:33:16.988208');
CREATE TABLE sets (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	slug TEXT NOT NULL, 
	title TEXT NOT NULL, 
	secret TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	published_at DATETIME, 
	opens_at DATETIME, 
	due_at DATETIME, 
	late_until DATETIME, 
	late_credit DOUBLE NOT NULL, 
	max_attempts INTEGER, 
	scoring VARCHAR(20) NOT NULL, 
	feedback VARCHAR(20) NOT NULL, 
	solutions_at DATETIME, 
	CONSTRAINT fk_sets_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT uq_sets_course_id_slug UNIQUE (course_id, slug)
);
INSERT INTO "sets" VALUES(1,1,'homework','Homework','4a2aa545547a84a98128f2fd179ee4996c120349126917dea952d4997b84c46f','2026-12-24 11:33:15.721352','2025-03-23 21:59:00.000000',NULL,'2025-03-30 21:59:00.000000','2025-04-01 21:59:00.000000',0.5,3,'best','full','2025-04-08 21:59:00.000000');
INSERT INTO "sets" VALUES(2,1,'every-kind','Every-kind','8d05fbca63457e3141632c2adc144b8f2e6960f94ee717b8ef880e32ce310f97','2026-12-24 11:33:15.973209','2026-12-24 11:33:15.973209',NULL,NULL,NULL,0.0,NULL,'best','full',NULL);
CREATE TABLE signing_keys (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	secret_name TEXT NOT NULL
);
INSERT INTO "signing_keys" VALUES(1,'lti-key-2');
CREATE TABLE throttles (
	key_hash TEXT NOT NULL, 
	tries INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_throttles PRIMARY KEY (key_hash)
);
INSERT INTO "throttles" VALUES('c0327ae4a26ccd847a8288176a4c763ae0a80f3e1ef8f3d21d818efd39e3f10e',1,'2026-12-24 11:48:16.993054');
INSERT INTO "throttles" VALUES('04678acfa8503599991d528cb9a8f1759ab9c90fc57ed6128271a8b85696bb0d',1,'2026-12-24 11:48:16.997536');
CREATE TABLE uploads (
	token TEXT NOT NULL, 
	set_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	file_name TEXT NOT NULL, 
	content BLOB NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT pk_uploads PRIMARY KEY (token), 
	CONSTRAINT fk_uploads_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_uploads_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "uploads" VALUES('fEvVmcueup3UuMp_xmapEg',1,1,'año.csv',X'FFFE690064003B004C000D000A0030003400320039003B00350020003600','2026-12-24 11:33:16.999401');
CREATE TABLE users (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	login TEXT, 
	password_hash TEXT, 
	name TEXT NOT NULL, 
	is_admin BOOLEAN NOT NULL, 
	can_create_courses BOOLEAN NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT uq_users_login UNIQUE (login)
);
INSERT INTO "users" VALUES(1,'instructor@ctl201','$argon2id$v=19$m=19456,t=2,p=1$G1i7FrPvH8sZJ2/Oa0lgVQ$gEGqOU2u9o845qBQJl2JWd/dxKgDT9I9gzdaHCTSRx0','Instructor',0,0,'2026-12-24 11:33:15.607987');
INSERT INTO "users" VALUES(2,'assistant@ctl201','$argon2id$v=19$m=19456,t=2,p=1$G1i7FrPvH8sZJ2/Oa0lgVQ$gEGqOU2u9o845qBQJl2JWd/dxKgDT9I9gzdaHCTSRx0','Assistant',0,0,'2026-12-24 11:33:15.620711');
INSERT INTO "users" VALUES(3,'0429@ctl201','$argon2id$v=19$m=19456,t=2,p=1$G1i7FrPvH8sZJ2/Oa0lgVQ$gEGqOU2u9o845qBQJl2JWd/dxKgDT9I9gzdaHCTSRx0','Student 0429',0,0,'2026-12-24 11:33:15.649048');
INSERT INTO "users" VALUES(4,'s02@ctl201','$argon2id$v=19$m=19456,t=2,p=1$G1i7FrPvH8sZJ2/Oa0lgVQ$gEGqOU2u9o845qBQJl2JWd/dxKgDT9I9gzdaHCTSRx0','Student s02',0,0,'2026-12-24 11:33:15.666629');
INSERT INTO "users" VALUES(5,'s03@ctl201','$argon2id$v=19$m=19456,t=2,p=1$G1i7FrPvH8sZJ2/Oa0lgVQ$gEGqOU2u9o845qBQJl2JWd/dxKgDT9I9gzdaHCTSRx0','Student s03',0,0,'2026-12-24 11:33:15.678156');
INSERT INTO "users" VALUES(6,'s04@ctl201','$argon2id$v=19$m=19456,t=2,p=1$G1i7FrPvH8sZJ2/Oa0lgVQ$gEGqOU2u9o845qBQJl2JWd/dxKgDT9I9gzdaHCTSRx0','Student s04',0,0,'2026-12-24 11:33:15.690629');
INSERT INTO "users" VALUES(7,'s05@ctl201','$argon2id$v=19$m=19456,t=2,p=1$G1i7FrPvH8sZJ2/Oa0lgVQ$gEGqOU2u9o845qBQJl2JWd/dxKgDT9I9gzdaHCTSRx0','Student s05',0,0,'2026-12-24 11:33:15.701918');
CREATE INDEX ix_throttles_expires_at ON throttles (expires_at);
CREATE INDEX ix_handshakes_expires_at ON handshakes (expires_at);
CREATE INDEX ix_handshakes_platform_id ON handshakes (platform_id);
CREATE INDEX ix_platform_courses_course_id ON platform_courses (course_id);
CREATE INDEX ix_platform_courses_sync_at ON platform_courses (sync_at);
CREATE INDEX ix_sessions_expires_at ON sessions (expires_at);
CREATE INDEX ix_sessions_user_id ON sessions (user_id);
CREATE INDEX ix_grade_columns_platform_course_id ON grade_columns (platform_course_id);
CREATE INDEX ix_grade_columns_set_id ON grade_columns (set_id);
CREATE INDEX ix_imports_set_id ON imports (set_id);
CREATE INDEX ix_links_issuer_id ON links (issuer_id);
CREATE INDEX ix_links_member_id ON links (member_id);
CREATE INDEX ix_links_user_id ON links (user_id);
CREATE INDEX ix_platform_users_member_id ON platform_users (member_id);
CREATE INDEX ix_platform_users_platform_id ON platform_users (platform_id);
CREATE INDEX ix_platform_users_user_id ON platform_users (user_id);
CREATE INDEX ix_uploads_member_id ON uploads (member_id);
CREATE INDEX ix_uploads_set_id ON uploads (set_id);
CREATE INDEX ix_issued_problems_member_id ON issued_problems (member_id);
CREATE INDEX ix_owed_scores_due_at ON owed_scores (due_at);
CREATE INDEX ix_owed_scores_leased_until ON owed_scores (leased_until);
CREATE INDEX ix_owed_scores_platform_user_id ON owed_scores (platform_user_id);
CREATE INDEX ix_platform_enrolments_platform_user_id ON platform_enrolments (platform_user_id);
CREATE INDEX ix_regrades_item_id ON regrades (item_id);
CREATE INDEX ix_attempts_import_id ON attempts (import_id);
CREATE INDEX ix_attempts_issued_id ON attempts (issued_id);
CREATE INDEX ix_overrides_issued_id ON overrides (issued_id);
CREATE INDEX ix_import_links_import_id ON import_links (import_id);
CREATE INDEX ix_removed_staff_course_id ON removed_staff (course_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('courses',1);
INSERT INTO "sqlite_sequence" VALUES('users',7);
INSERT INTO "sqlite_sequence" VALUES('members',10);
INSERT INTO "sqlite_sequence" VALUES('sets',2);
INSERT INTO "sqlite_sequence" VALUES('items',9);
INSERT INTO "sqlite_sequence" VALUES('issued_problems',63);
INSERT INTO "sqlite_sequence" VALUES('attempts',33);
INSERT INTO "sqlite_sequence" VALUES('overrides',1);
INSERT INTO "sqlite_sequence" VALUES('imports',3);
INSERT INTO "sqlite_sequence" VALUES('regrades',1);
INSERT INTO "sqlite_sequence" VALUES('platforms',1);
INSERT INTO "sqlite_sequence" VALUES('platform_courses',1);
INSERT INTO "sqlite_sequence" VALUES('platform_users',2);
INSERT INTO "sqlite_sequence" VALUES('grade_columns',1);
INSERT INTO "sqlite_sequence" VALUES('owed_scores',1);
INSERT INTO "sqlite_sequence" VALUES('signing_keys',1);
INSERT INTO "sqlite_sequence" VALUES('removed_staff',1);
COMMIT;
